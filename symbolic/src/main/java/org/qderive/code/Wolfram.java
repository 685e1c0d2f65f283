package org.qderive.code;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.qderive.language.expression.Operator;

/** The Wolfram Language, as Mathematica and Symja read it. */
public final class Wolfram implements Language {
    /** The system's own names all start with a capital. These of ours are known not to be among them. */
    private static final Pattern FREE = Pattern.compile("[a-z].*|[^CDEIKNO]|[A-Z][0-9].*|Lq|Wq|Var");

    @Override
    public String preamble(boolean roots) {
        return !roots ? "" : """
            (* The j-th, by real and then imaginary part, of the n roots of least modulus; for n < 0, of the -n of greatest. *)
                qderiveRoot[j_, n_, c_List] := Module[{z, all},
                  all = z /. NSolve[N[Rationalize[c, 0], 60] . z^Range[0, Length[c] - 1] == 0, z];
                  SortBy[Take[SortBy[all, Abs], n], {Round[10^Min[40, Precision[all] - 4] Re[#]], Im[#]} &][[j]]
                ] /; VectorQ[c, NumericQ]
            """;
    }

    @Override
    public Optional<String> definition(Operator operator) {
        return Optional.of("""
                (* The only zero of a function strictly between two bounds. *)
                qderiveZero[f_, a_, b_] := Module[{low = a + (b - a)/2^110, high = b - (b - a)/2^110, middle},
                  Do[middle = (low + high)/2; If[N[f[middle], 90] N[f[low], 90] > 0, low = middle, high = middle], {110}];
                  N[middle, 30]
                ] /; NumericQ[f[(a + b)/2]]
                """).filter(text -> operator == Operator.ZERO);
    }

    @Override
    public String comment(String text) {
        return "(* "
                + text.replaceAll("[\\p{Cc}\"\\\\]", " ").replace("*)", "* )").replace("(*", "( *") + " *)";
    }

    /** An underscore would make a pattern, so words are joined by capitals, and digits by an x. */
    @Override
    public String identifier(List<String> words) {
        StringBuilder name = new StringBuilder(words.get(0));
        for (String word : words.subList(1, words.size())) {
            boolean digitsMeet = Character.isDigit(name.charAt(name.length() - 1)) && Character.isDigit(word.charAt(0));
            name.append(digitsMeet ? "x" : "")
                    .append(Character.toUpperCase(word.charAt(0)))
                    .append(word.substring(1));
        }
        return (FREE.matcher(name).matches() ? "" : "v") + name;
    }

    @Override
    public String symbol(String identifier) {
        return "";
    }

    @Override
    public Optional<String> index(String identifier) {
        return Optional.empty();
    }

    @Override
    public Optional<String> function(String identifier) {
        return Optional.empty();
    }

    @Override
    public String assignment(String identifier, String value) {
        return identifier + " = " + value;
    }

    @Override
    public String decimal(String digits) {
        String[] parts = digits.split("e", -1);
        return parts[0] + "`" + parts[0].replaceAll("^[-0.]*|\\.", "").length()
                + (parts.length > 1 ? "*10^" + parts[1] : "");
    }

    @Override
    public Optional<String> exactly(String number) {
        return Optional.empty();
    }

    @Override
    public String power() {
        return "^";
    }

    @Override
    public String call(Operator operator, List<String> operands) {
        if (operator == Operator.CALL) {
            return operands.get(0) + "[" + operands.get(1) + "]";
        }
        String name = Character.toUpperCase(operator.spelling().charAt(0))
                + operator.spelling().substring(1);
        return switch (operator) {
            case SUM, PRODUCT, INTEGRAL ->
                (operator == Operator.INTEGRAL ? "Integrate" : name) + "[" + operands.get(0) + ", {"
                        + String.join(", ", operands.subList(1, operands.size())) + "}]";
            case ZERO ->
                "qderiveZero[Function[" + operands.get(1) + ", " + operands.get(0) + "], " + operands.get(2) + ", "
                        + operands.get(3) + "]";
            case HYP1F1, HYP2F1 -> "Hypergeometric" + (operands.size() - 2) + "F1[" + String.join(", ", operands) + "]";
            case BESSELI -> "BesselI[" + String.join(", ", operands) + "]";
            case LAMBERTW -> "ProductLog[" + operands.get(0) + "]";
            case ADD -> "Plus[" + String.join(", ", operands) + "]";
            case INFINITY -> "Infinity";
            case TRUE, FALSE -> name;
            default ->
                operator.form() == Operator.Form.RELATION
                        ? String.join(" " + operator.spelling() + " ", operands)
                        : name + "[" + String.join(", ", operands) + "]";
        };
    }

    @Override
    public String coefficients(String polynomial, String variable) {
        return "CoefficientList[" + polynomial + ", " + variable + "]";
    }

    @Override
    public String root(String index, int side, String coefficients) {
        return "qderiveRoot[" + index + ", " + side + ", " + coefficients + "]";
    }
}
