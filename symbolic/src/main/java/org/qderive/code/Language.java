package org.qderive.code;

import java.util.List;
import java.util.Optional;
import org.qderive.language.expression.Operator;

/** How another algebra system writes things. Arguments and results are its code. */
public interface Language {
    /** What a program starts with, given whether it uses {@link #root}. */
    String preamble(boolean roots);

    /** The code that defines a function which the system lacks. */
    Optional<String> definition(Operator operator);

    /** A line that holds a user's text and does nothing. */
    String comment(String text);

    /** An identifier from some words of ASCII letters and digits, which hides nothing of the system's own. */
    String identifier(List<String> words);

    /** The statement that makes an identifier a symbol, if one is needed. */
    String symbol(String identifier);

    /** The statement that makes an identifier a function of which nothing is known, if one is needed. */
    Optional<String> function(String identifier);

    /** The statement that makes an identifier the index of sums and products, if one is needed. */
    Optional<String> index(String identifier);

    String assignment(String identifier, String value);

    /** A decimal that keeps all its digits. */
    String decimal(String digits);

    /** The form that a whole number needs if it is to be divided or raised exactly. */
    Optional<String> exactly(String number);

    String power();

    /** Any operation but those of arithmetic. */
    String call(Operator operator, List<String> operands);

    /** The coefficients of a polynomial, as {@link #root} takes them. */
    String coefficients(String polynomial, String variable);

    /**
     * A root, which is worked out once the coefficients are numbers. Its side of the unit circle is known by the proved number
     * of roots there, so no tolerance has to decide that.
     *
     * @param side that number for the inside, and minus that number for the outside
     */
    String root(String index, int side, String coefficients);
}
