package org.qderive.answer;

import java.util.List;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Digits;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;

/**
 * The value of an expression: a closed form, or digits, or both.
 *
 * @param imaginary present only if the value is not real
 * @param conditions where the closed form is defined, beyond the model's own conditions
 * @param shownConditions those of the short form, if there is one. It may need fewer
 */
public record Answer(
        Question question,
        Optional<Expr> exact,
        Optional<Digits> real,
        Optional<Digits> imaginary,
        List<Expr> conditions,
        Optional<ShortForm> shortForm,
        List<Expr> shownConditions) {
    Answer(
            Question question,
            Optional<Expr> exact,
            Optional<Digits> real,
            Optional<Digits> imaginary,
            List<Expr> conditions) {
        this(question, exact, real, imaginary, conditions, Optional.empty(), conditions);
    }

    Answer shortened(ShortForm form, List<Expr> needed) {
        return new Answer(question, exact, real, imaginary, conditions, Optional.of(form), needed);
    }

    Answer under(List<Expr> others) {
        return new Answer(question, exact, real, imaginary, others, shortForm, others);
    }
}
