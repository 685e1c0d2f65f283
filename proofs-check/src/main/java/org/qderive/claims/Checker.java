package org.qderive.claims;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;
import org.qderive.formula.FormulaField;
import org.qderive.formula.sign.Definedness;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Guarded;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;
import org.qderive.work.Work;

/** Judges claims about one model, link by link. */
public final class Checker {

    private final Study study;
    private final FormulaField field;
    private final boolean needsSteadyState;
    private final List<Question> claims;
    private final Map<Map<String, Expr>, Checker> cases = new HashMap<>();

    /** Stability is one of the conditions on the symbols from the start, unless the claims speak only of quantities that do without it. */
    public Checker(Study study, List<Question> claims) {
        this.study = study;
        this.claims = claims;
        field = study.field();
        List<Expr> expressions = Vectors.map(claims, Question::expression);
        needsSteadyState = !study.isNumeric()
                && (expressions.stream().noneMatch(Expr::hasQuantity)
                        || expressions.stream().anyMatch(study::needsSteadyState))
                && assumeSteadyState();
    }

    private boolean assumeSteadyState() {
        // Where there is none, a claim that needs the steady state will say so itself.
        return field.allowance().attempt(Allowance.FULL, study::hasSteadyState).orElse(true);
    }

    /** One finding for each link of a chain or part of a conjunction. */
    public List<Finding> check(Question claim) {
        Work.report("checking " + Text.quote(claim.text().content()));
        Expr expression = claim.expression();
        if (!expression.isCondition()) {
            throw claim.text().error("a claim needs a relation, as in L = 2, L < 2 or L ~ 1.43");
        }
        return claim.text().blame(() -> Vectors.map(links(claim), this::forAllSizes));
    }

    private static List<Question> links(Question claim) {
        Expr expression = claim.expression();
        return Vectors.map(expression.is(Operator.AND) ? expression.operands() : List.of(expression), claim::about);
    }

    /** A counterexample among the first few simple points. */
    Optional<Map<String, Rational>> glance(Question claim) {
        return links(claim).stream()
                .flatMap(link -> Statement.allOf(link, study.model().labels()).stream())
                .flatMap(statement -> new Inquiry(study, statement, statement, needsSteadyState).glance().stream())
                .findFirst();
    }

    /** The finding for the sizes that the methods cover, joined to those for the others. */
    private Finding forAllSizes(Question link) {
        Finding general = withInfinities(link);
        if (general instanceof Finding.Refuted || field.restrictions().isEmpty()) {
            return general;
        }
        Expr covered = Expr.joined(Operator.AND, Vectors.map(field.restrictions(), field::write));
        Optional<Expr> proved = Optional.of(covered).filter(any -> general instanceof Finding.Proved);
        OtherSizes others = OtherSizes.of(study);
        boolean complete = others.complete();
        for (Map<String, Expr> sizes : others.cases()) {
            try {
                Finding own = cases.computeIfAbsent(sizes, any -> new Checker(study.with(sizes), claims))
                        .forAllSizes(link);
                if (own instanceof Finding.Refuted refuted) {
                    return refuted.where(sizes, proved, study);
                }
                complete &= own instanceof Finding.Proved;
            } catch (UndefinedException | NoResultException noValue) {
                // The claim says nothing of these sizes.
            } catch (QderiveException | OutOfAllowanceException open) {
                complete = false;
            }
        }
        if (proved.isEmpty()) {
            return general;
        }
        String range = ExprPrinter.print(covered);
        return complete
                ? new Finding.Proved(
                        general.link(),
                        general.guard(),
                        general.reason() + " That is for " + range + ", and each other size was proved by itself.")
                : new Finding.Undecided(
                        general.link(),
                        general.guard(),
                        "It is proved for " + range
                                + ". For other sizes no proof and no counterexample was found; to leave them out, put that under 'assume'.");
    }

    /** A comparison is judged by the difference of its sides. If one is infinite, it is judged as any other condition. */
    private Finding withInfinities(Question link) {
        Statement statement = new Statement(link, Map.of());
        if (statement.sides().stream()
                .noneMatch(side -> side.is(Operator.INFINITY) || side.negated().is(Operator.INFINITY))) {
            try {
                return link(link);
            } catch (InfiniteException infinite) {
                if (!statement.condition().isComparison()) {
                    throw infinite;
                }
            }
        }
        Expr condition = Expr.of(Operator.AND, statement.condition());
        return link(link.about(statement
                .guard()
                .map(guard -> new Guarded(guard, condition).expression())
                .orElse(condition)));
    }

    private Finding link(Question link) {
        Optional<Finding> open = Optional.empty();
        Proof proof = Proof.OF_NOTHING;
        Statement whole = new Statement(link, Map.of());
        List<Statement> all = Statement.allOf(link, study.model().labels());
        List<Statement> made =
                all.stream().filter(statement -> !isVoid(statement)).toList();
        for (Statement statement : made.isEmpty() ? all : made) {
            Inquiry.Outcome outcome = new Inquiry(study, whole, statement, needsSteadyState).run();
            if (outcome instanceof Inquiry.Proved proved) {
                proof = proof.and(proved.proof());
            } else if (outcome instanceof Inquiry.Failed failed) {
                if (failed.finding() instanceof Finding.Refuted) {
                    return failed.finding();
                }
                open = open.or(() -> Optional.of(failed.finding()));
            }
        }
        return open.isPresent()
                ? open.get()
                : new Finding.Proved(whole.condition(), whole.guard(), reason(link, proof));
    }

    /** A guard such as i = 1 leaves no claim about the other phases. */
    private boolean isVoid(Statement statement) {
        return statement
                .guard()
                .filter(guard -> guard.freeNames().isEmpty()
                        && !guard.hasQuantity()
                        && field.isZero(study.exact(statement.question()).value(guard)))
                .isPresent();
    }

    private String reason(Question link, Proof proof) {
        Set<Argument> arguments = EnumSet.copyOf(proof.arguments());
        boolean transcendental = link.expression()
                .nodes()
                .anyMatch(node -> node.is(Operator.EXP)
                        || (node.is(Operator.POWER)
                                && !node.operand(1).freeNames().isEmpty()));
        if (transcendental && arguments.contains(Argument.NORMAL_FORM)) {
            arguments.add(Argument.GENERATORS);
        }
        String words = arguments.stream().map(argument -> argument.words).collect(Collectors.joining("; "));
        String scope = Definedness.needed(proof.provisos(), field).stream()
                .map(new FormulaWriter(field)::write)
                .map(condition -> condition.is(Operator.OR)
                        ? "(" + ExprPrinter.print(condition) + ")"
                        : ExprPrinter.print(condition))
                .distinct()
                .collect(Collectors.joining(" and "));
        List<String> whole = link.namesThatAre(Question.Range.WHOLE_NUMBER);
        return Character.toUpperCase(words.charAt(0)) + words.substring(1) + "."
                + (Guarded.of(link.expression()).isPresent() ? " It is claimed only where its condition holds." : "")
                + (link.free().containsValue(Question.Range.STATE)
                        ? " This holds for every " + study.model().labels().noun() + "."
                        : "")
                + (whole.isEmpty()
                        ? ""
                        : " Here " + String.join(" and ", whole)
                                + (whole.size() > 1 ? " are whole numbers." : " is a whole number."))
                + (scope.isEmpty() ? "" : " It is read where it is defined: " + scope + ".");
    }
}
