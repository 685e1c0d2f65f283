package org.qderive.study;

import java.util.List;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Digits;
import org.qderive.shortform.ShortForm;

/**
 * The value of an expression: a closed form, or digits, or both.
 *
 * @param imaginary present only if the value is not real
 * @param conditions where the closed form is defined, beyond the model's own conditions
 */
public record Answer(
        Question question,
        Optional<Expr> exact,
        Optional<Digits> real,
        Optional<Digits> imaginary,
        List<Expr> conditions,
        Optional<ShortForm> shortForm) {
    Answer(
            Question question,
            Optional<Expr> exact,
            Optional<Digits> real,
            Optional<Digits> imaginary,
            List<Expr> conditions) {
        this(question, exact, real, imaginary, conditions, Optional.empty());
    }

    Answer under(List<Expr> others) {
        return new Answer(question, exact, real, imaginary, others, shortForm);
    }
}
