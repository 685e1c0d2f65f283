package org.qderive.language.evaluation;

/** A domain whose values are enclosures of numbers, so that a bounded error can be made part of a value. */
public interface Enclosing<T> extends Domain<T> {
    /** Holds every number that is no further from the value than the largest absolute value in {@code error}. */
    T widen(T value, T error);

    /** Holds both real values, and all between them. */
    T hull(T a, T b);

    /** Whether an error is too small to show in a value at this domain's precision. Nothing that is proved rests on it. */
    boolean isNegligible(T error, T value);
}
