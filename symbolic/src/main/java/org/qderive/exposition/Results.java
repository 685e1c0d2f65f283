package org.qderive.exposition;

import java.util.List;
import java.util.Optional;
import org.qderive.answer.Answer;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Typesetter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.shortform.ShortForm;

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
    public List<Box> definition(ShortForm.Definition part) {
        if (part instanceof ShortForm.Abbreviation named) {
            return List.of(
                    named.definition().is(Operator.ZERO)
                            ? author.zeroOf(named.definition())
                            : author.equality(Expr.name(named.name()), named.definition()));
        }
        return Vectors.map(((ShortForm.Unknowns) part).equations(), author::set);
    }

    /** Defines some parts after a sentence that begins with this word. */
    public void define(String opening, List<ShortForm.Definition> parts) {
        List<Box> plain = parts.stream()
                .filter(ShortForm.Abbreviation.class::isInstance)
                .flatMap(part -> definition(part).stream())
                .toList();
        if (!plain.isEmpty()) {
            author.say(opening);
            author.displayAll(plain);
        }
        for (ShortForm.Definition part : parts) {
            if (part instanceof ShortForm.Unknowns unknowns) {
                author.say(
                        "The unknowns {} solve",
                        Box.series(Vectors.map(unknowns.names(), name -> author.set(Expr.name(name)))));
                author.displayAll(definition(part), unknowns.roots().isPresent() ? "," : ".");
                unknowns.roots().ifPresent(roots -> {
                    author.say(
                            "and one more equation for each root $z$, with $abs(z) < 1$, of the determinant of the following matrix. These roots are taken to be simple:");
                    author.display(
                            Box.related(
                                    Box.row(
                                            new Box.Grid(
                                                    Vectors.map(roots.matrix(), row -> Vectors.map(row, author::set))),
                                            new Box.Grid(
                                                    Vectors.map(roots.column(), entry -> List.of(author.set(entry))))),
                                    "=",
                                    author.math("0")),
                            ",");
                    author.display(author.set(roots.equation()), ".");
                });
            }
        }
    }
}
