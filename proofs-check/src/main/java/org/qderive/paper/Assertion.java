package org.qderive.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Clause;
import org.qderive.paper.tex.Manuscript;

/**
 * A clause of a formula that states something, with the conditions that follow it there.
 *
 * @param position of its formula among all
 */
record Assertion(Clause clause, List<Expr> conditions, List<String> doubts, Manuscript.Maths formula, int position) {

    /** Arithmetic with no word or relation in it, unlike an equation's number, a comment or a range. */
    private static final Pattern FACTOR = Pattern.compile(
            "(?!.*(?:\\\\text|\\\\in\\b|\\\\[lgn]e\\b|\\\\to\\b|[<>=])).*(?:[-+/^]|\\\\frac|\\\\lambda|\\\\mu|\\\\rho).*");

    /** The assertions of a formula. A condition belongs to those since the condition before it. */
    static List<Assertion> of(
            List<Clause> clauses, Manuscript.Maths formula, int position, Predicate<Clause> isCondition) {
        List<Assertion> all = new ArrayList<>();
        int open = 0;
        boolean closed = false;
        for (Clause clause : clauses) {
            boolean remark = clause.links().isEmpty()
                    && (!clause.source().contains("=")
                            || clause.source().matches("[a-z] ?=.*\\\\dots.*")
                            || clause.lead().matches("for|if|when"));
            if (all.isEmpty()
                    || !formula.displayed()
                    || !(remark || (!clause.links().isEmpty() && isCondition.test(clause)))) {
                open = closed ? all.size() : open;
                closed = false;
                all.add(new Assertion(clause, List.of(), clause.doubts(), formula, position));
            } else if (clause.follows()
                    || (remark
                            && clause.lead().isEmpty()
                            && FACTOR.matcher(clause.source()).matches())) {
                Assertion last = all.remove(all.size() - 1);
                Clause unread = last.clause.unread(
                        clause.follows()
                                ? "that it implies " + Text.quote(clause.source()) + " is not judged"
                                : Text.quote(clause.source()) + " after it was not read, and may be a part of it");
                all.add(new Assertion(unread, List.of(), unread.doubts(), formula, position));
            } else {
                closed = true;
                List<String> doubts =
                        remark ? List.of(Text.quote(clause.source()) + " after it was not read") : clause.doubts();
                all.subList(open, all.size())
                        .replaceAll(own -> new Assertion(
                                own.clause,
                                Vectors.concat(own.conditions, clause.links()),
                                Vectors.concat(own.doubts, doubts),
                                formula,
                                position));
            }
        }
        return all;
    }

    List<Expr> links() {
        return clause.links();
    }

    Manuscript.Place place() {
        return formula.place();
    }

    /** Whether it says what a name in the formula before it means. */
    boolean looksBack() {
        return clause.lead().matches("where|with")
                || (place().lead().matches("(?s)[,;]?\\s*(?:(?:where|in which|here)\\b.*|with)")
                        && place().lead().length() < 80);
    }

    /** Two are one if they are the same clause of the same formula, which is quicker to tell than whether they are alike. */
    @Override
    public int hashCode() {
        return 31 * position + clause.source().hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Assertion assertion
                && assertion.position == position
                && assertion.clause.source().equals(clause.source());
    }
}
