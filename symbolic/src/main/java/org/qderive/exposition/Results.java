package org.qderive.exposition;

import java.util.Optional;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Typesetter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Answer;

/** Answers as displayed equations. */
public record Results(Author author) {
    /** The longest closed form that is shown beside a number's digits. */
    public static final int SHOWN_LENGTH = 400;

    /** What was asked, equal to a form of its value if that is of use, and beside its digits if it has any. */
    public Box statement(Answer answer, Optional<Expr> form) {
        Expr asked = answer.question().expression();
        Box left = asked.isCondition() ? Box.bracketed(author.set(asked)) : author.set(asked);
        Box exact = form.filter(shown -> answer.real().isEmpty() || Phrasing.length(shown) <= SHOWN_LENGTH)
                .map(shown -> Box.related(left, "=", author.set(shown)))
                .orElse(left);
        boolean whole = form.filter(shown ->
                        shown instanceof Expr.Literal literal && literal.text().length() <= SHOWN_LENGTH)
                .isPresent();
        return answer.real()
                .filter(real -> !whole)
                .map(real -> Box.related(exact, "≈", Typesetter.figure(real, answer.imaginary())))
                .orElse(exact);
    }

    /** What a part of a short form stands for. */
    public Box definition(ShortForm.Part part) {
        return part instanceof ShortForm.Zero zero
                ? Box.row(
                        author.equality(zero.polynomial(), Expr.of(0)),
                        Box.text(" with "),
                        author.math("0 < " + part.name() + " < 1"))
                : author.equality(Expr.name(part.name()), part.value());
    }
}
