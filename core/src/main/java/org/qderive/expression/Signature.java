package org.qderive.expression;

import java.util.List;
import java.util.Set;

/**
 * How a quantity is called, what it means, and how papers write it.
 *
 * @param parameters named by what they take: i, j and s a phase or state; k, m and n a whole number; others a number
 */
public record Signature(String name, List<String> parameters, String meaning, Notation notation) {
    /**
     * A letter that carries the first arguments as subscripts, and the others in brackets.
     *
     * @param dotted whether a dot leads the subscripts, as in p_{·m}
     */
    public record Notation(String letter, int subscripts, boolean dotted) {}

    /**
     * A quantity that is written as it is called.
     *
     * @param call such as {@code p(i,m)}
     */
    public static Signature of(String call, String meaning) {
        List<String> words = List.of(call.split("[(,)]"));
        return new Signature(
                words.get(0), words.subList(1, words.size()), meaning, new Notation(words.get(0), 0, false));
    }

    public Signature written(String letter, int subscripts) {
        return new Signature(name, parameters, meaning, new Notation(letter, subscripts, false));
    }

    public Signature dotted() {
        return new Signature(name, parameters, meaning, new Notation(notation.letter, notation.subscripts, true));
    }

    public boolean matches(Expr.Quantity call) {
        return name.equals(call.name()) && parameters.size() == call.operands().size();
    }

    public boolean takesState(int position) {
        return Set.of("i", "j", "s").contains(parameters.get(position));
    }

    public boolean takesWholeNumber(int position) {
        return Set.of("k", "m", "n").contains(parameters.get(position));
    }

    @Override
    public String toString() {
        return name + (parameters.isEmpty() ? "" : "(" + String.join(",", parameters) + ")");
    }
}
