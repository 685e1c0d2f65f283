package org.qderive.language.expression;

import java.util.List;
import java.util.Set;
import org.qderive.math.algebra.Vectors;

/**
 * How a quantity is called, what it means, and how papers write it.
 *
 * @param parameters named by what they take: i, j and s a phase or state; k, m and n a whole number; others a number. A last
 *     "…" stands for any number of further arguments like the one before it.
 * @param words the values that the quantity takes in place of 0, 1 and so on; none if it is a number
 */
public record Signature(String name, List<String> parameters, String meaning, Notation notation, List<String> words) {
    static final List<String> TRUTH = List.of("false", "true");
    private static final String MORE = "…";
    /**
     * A letter that carries the first arguments as subscripts, and the others in brackets.
     *
     * @param dotted whether a dot leads the subscripts, as in p_{·m}
     * @param reversed whether the subscripts are written from the last to the first
     */
    public record Notation(String letter, int subscripts, boolean dotted, boolean reversed) {
        public Notation(String letter, int subscripts, boolean dotted) {
            this(letter, subscripts, dotted, false);
        }

        /** The subscripts as they are written, from the first arguments; or those arguments, from the subscripts. */
        public <T> List<T> ordered(List<T> indices) {
            return reversed ? Vectors.of(indices.size(), k -> indices.get(indices.size() - 1 - k)) : indices;
        }
    }

    /**
     * A quantity that is written as it is called.
     *
     * @param call such as {@code p(i,m)}
     */
    public static Signature of(String call, String meaning) {
        List<String> parts = List.of(call.split("[(,)]"));
        return new Signature(
                parts.get(0), parts.subList(1, parts.size()), meaning, new Notation(parts.get(0), 0, false), List.of());
    }

    public Signature written(String letter, int subscripts) {
        return new Signature(name, parameters, meaning, new Notation(letter, subscripts, false), words);
    }

    /** This quantity with no notation but its name. */
    public Signature plain() {
        return written(name, 0);
    }

    public Signature dotted() {
        return new Signature(
                name, parameters, meaning, new Notation(notation.letter, notation.subscripts, true), words);
    }

    Signature reversed() {
        return new Signature(
                name,
                parameters,
                meaning,
                new Notation(notation.letter, notation.subscripts, notation.dotted, true),
                words);
    }

    /** This quantity with one of some words for its value. */
    public Signature among(List<String> values) {
        return new Signature(name, parameters, meaning, notation, values);
    }

    /** This quantity as one that is true or false. */
    public Signature truth() {
        return among(TRUTH);
    }

    public Expr call(Expr... arguments) {
        return new Expr.Quantity(name, List.of(arguments), words);
    }

    public boolean takes(int count) {
        return parameters.contains(MORE) ? count >= parameters.size() - 1 : count == parameters.size();
    }

    public boolean matches(Expr.Quantity call) {
        return name.equals(call.name()) && takes(call.operands().size());
    }

    private String parameter(int position) {
        return parameters.get(parameters.contains(MORE) ? Math.min(position, parameters.size() - 2) : position);
    }

    public boolean takesState(int position) {
        return Set.of("i", "j", "s").contains(parameter(position));
    }

    public boolean takesWholeNumber(int position) {
        return Set.of("k", "m", "n").contains(Name.of(parameter(position)).stem());
    }

    @Override
    public String toString() {
        return name + (parameters.isEmpty() ? "" : "(" + String.join(",", parameters) + ")");
    }
}
