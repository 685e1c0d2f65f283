package org.qderive.code;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.language.expression.Operator;

/** Python with SymPy. */
public final class Sympy implements Language {
    /** Python's keywords, what a program here calls, and the names of SymPy that a user will want to go on using. */
    private static final Set<String> RESERVED = Set.of("""
        False None True and as assert async await break class continue def del elif else except finally for from global if \
        import in is lambda nonlocal not or pass raise return try while with yield \
        Abs Add And Lambda LambertW Mod hyper besseli nsolve Eq Float Function Integral Max Min Ne Not Or Piecewise Poly Product Sum Symbol binomial cos exp factorial \
        false log oo sin sqrt true abs all im print re round sorted floor Dummy Rational E I N O Q S pi""".split(" "));

    @Override
    public String preamble(boolean roots) {
        return "from sympy import *\n" + (!roots ? "" : """


            class qderive_root(Function):
                "The j-th, by real and then imaginary part, of the n roots of least modulus; for n < 0, of the -n of greatest."

                def _eval_evalf(self, bits):
                    j, n, *coefficients = self.args
                    if all(c.is_number for c in coefficients):
                        digits = bits // 3 + 60
                        parts = Poly((Rational(c if c.is_Rational else c.n(digits)) for c in coefficients), Dummy()).sqf_list()[1]
                        found = [r for f, k in parts for r in f.nroots(n=digits, maxsteps=999) * k]
                        chosen = sorted(found, key=lambda r: n * abs(r.n(digits)))[:abs(n)]
                        return sorted(chosen, key=lambda r: (floor(re(r) * 2**bits + S(1)/3), im(r)))[j - 1]

            """);
    }

    @Override
    public Optional<String> definition(Operator operator) {
        return Optional.of("""
                class qderive_zero(Function):
                    "The only zero of a function strictly between two bounds."
                    def _eval_evalf(self, bits):
                        f, a, b = self.args
                        if not self.free_symbols:
                            gap = (b - a) / 2**bits
                            return nsolve(f.expr, f.variables[0], (a + gap, b - gap), solver="bisect", prec=bits, maxsteps=9 * bits, verify=False)
                """).filter(text -> operator == Operator.ZERO);
    }

    @Override
    public String comment(String text) {
        return "# " + text.replaceAll("\\p{Cc}", " ");
    }

    @Override
    public String identifier(List<String> words) {
        String name = String.join("_", words);
        return RESERVED.contains(name) ? name + "_" : name;
    }

    /** The symbol prints under the name that the model gives it. */
    @Override
    public String symbol(String identifier) {
        return identifier + " = Symbol(\"" + identifier.replaceFirst("_$", "") + "\")";
    }

    /** Without these assumptions, SymPy fails on the square of a sum of products. */
    @Override
    public Optional<String> index(String identifier) {
        return Optional.of(identifier + " = Symbol(\"" + identifier + "\", integer=True, nonnegative=True)");
    }

    @Override
    public Optional<String> function(String identifier) {
        return Optional.of(identifier + " = Function(\"" + identifier.replaceFirst("_$", "") + "\")");
    }

    @Override
    public String assignment(String identifier, String value) {
        return identifier + " = " + (value.matches("-?[0-9]+") ? "S(" + value + ")" : value);
    }

    @Override
    public String decimal(String digits) {
        return "Float(\"" + digits + "\", \"\")";
    }

    @Override
    public Optional<String> exactly(String number) {
        return Optional.of("S(" + number + ")");
    }

    @Override
    public String power() {
        return "**";
    }

    @Override
    public String call(Operator operator, List<String> operands) {
        if (operator == Operator.CALL) {
            return operands.get(0) + "(" + operands.get(1) + ")";
        }
        String name = Character.toUpperCase(operator.spelling().charAt(0))
                + operator.spelling().substring(1);
        String arguments = "(" + String.join(", ", operands) + ")";
        return switch (operator) {
            case SUM, PRODUCT, INTEGRAL ->
                name + "(" + operands.get(0) + ", (" + String.join(", ", operands.subList(1, operands.size())) + "))";
            case ZERO ->
                "qderive_zero(Lambda(" + operands.get(1) + ", " + operands.get(0) + "), " + operands.get(2) + ", "
                        + operands.get(3) + ")";
            case IF ->
                "Piecewise((" + branch(operands.get(1)) + ", " + operands.get(0) + "), (" + branch(operands.get(2))
                        + ", True))";
            case HYP1F1, HYP2F1 ->
                "hyper([" + String.join(", ", operands.subList(0, operands.size() - 2)) + "], ["
                        + operands.get(operands.size() - 2) + "], " + operands.get(operands.size() - 1) + ")";
            case LAMBERTW -> "LambertW" + arguments;
            case ADD -> "Add" + arguments;
            case INFINITY -> "oo";
            case TRUE, FALSE -> operator.spelling();
            case EQUAL -> "Eq" + arguments;
            case NOT_EQUAL -> "Ne" + arguments;
            case MOD, ABS, MIN, MAX, AND, OR, NOT -> name + arguments;
            default ->
                operator.form() == Operator.Form.RELATION
                        ? String.join(" " + operator.spelling() + " ", operands)
                        : operator.spelling() + arguments;
        };
    }

    /** A word among the cases must be a symbol, or SymPy would parse it. */
    private static String branch(String value) {
        return value.startsWith("\"") ? "Symbol(" + value + ")" : value;
    }

    @Override
    public String coefficients(String polynomial, String variable) {
        return "Poly(" + polynomial + ", " + variable + ").all_coeffs()";
    }

    @Override
    public String root(String index, int side, String coefficients) {
        return "qderive_root(" + index + ", " + side + ", *" + coefficients + ")";
    }
}
