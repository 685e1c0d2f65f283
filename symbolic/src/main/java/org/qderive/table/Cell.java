package org.qderive.table;

import java.util.Optional;
import org.qderive.math.number.Digits;

/** The value of one expression at one point. */
public sealed interface Cell {
    String text();

    record Figure(Digits real, Optional<Digits> imaginary) implements Cell {
        @Override
        public String text() {
            return Digits.join(real, imaginary);
        }
    }

    /** A value such as {@code true} or {@code transient}. */
    record Word(String text) implements Cell {}

    /** No value, with the status that {@code solve} would end in. */
    record Missing(String text, String reason) implements Cell {}
}
