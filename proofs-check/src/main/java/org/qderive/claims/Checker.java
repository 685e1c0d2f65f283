package org.qderive.claims;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Binding;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.ExprPrinter;
import org.qderive.expression.Guarded;
import org.qderive.expression.Name;
import org.qderive.expression.Operator;
import org.qderive.expression.Parser;
import org.qderive.expression.Text;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.FormulaWriter;
import org.qderive.model.Labels;
import org.qderive.number.Rational;
import org.qderive.number.Sign;
import org.qderive.progress.Progress;
import org.qderive.study.Enclosure;
import org.qderive.study.Question;
import org.qderive.study.Study;

/** Judges claims about one model, link by link. */
public final class Checker {
    private static final int DISPLAY_DIGITS = 12;
    private static final int DISPLAY_LIMIT = 3000;

    private final Study study;
    private final FormulaField field;
    private final boolean needsSteadyState;

    /** Stability is one of the conditions on the symbols from the start, unless the claims speak only of quantities that do without it. */
    public Checker(Study study, List<Question> claims) {
        this.study = study;
        field = study.field();
        List<String> quantities = claims.stream()
                .flatMap(claim -> claim.expression().nodes())
                .flatMap(node -> node instanceof Expr.Quantity call ? Stream.of(call.name()) : Stream.of())
                .toList();
        needsSteadyState = !study.isNumeric()
                && (quantities.isEmpty() || quantities.stream().anyMatch(study.solver()::needsSteadyState))
                && assumeSteadyState();
    }

    private boolean assumeSteadyState() {
        try {
            field.budget().attempt(Budget.FULL, () -> {
                study.solver().requireSteadyState();
                return true;
            });
            return true;
        } catch (NoResultException never) {
            return false; // a claim that needs the steady state will say so itself
        }
    }

    /** One finding for each link of a chain or part of a conjunction. */
    public List<Finding> check(Question claim) {
        Progress.report("checking " + Text.quote(claim.text().content()));
        Expr expression = claim.expression();
        if (!expression.isCondition()) {
            throw claim.text().error("a claim needs a relation, as in L = 2, L < 2 or L ~ 1.43");
        }
        List<Expr> links = expression.is(Operator.AND) ? expression.operands() : List.of(expression);
        return claim.text().blame(() -> Vectors.map(links, link -> link(claim.about(link))));
    }

    private Finding link(Question link) {
        Set<Prover.Argument> arguments = EnumSet.noneOf(Prover.Argument.class);
        Optional<Finding> open = Optional.empty();
        Statement whole = new Statement(link, Map.of());
        field.takeDomainOfDefinition();
        List<Statement> all = Statement.allOf(link, study.model().labels());
        List<Statement> made =
                all.stream().filter(statement -> !isVoid(statement)).toList();
        for (Statement statement : made.isEmpty() ? all : made) {
            Optional<Finding> failure = new Inquiry(whole, statement).run(arguments);
            if (failure.filter(Finding.Refuted.class::isInstance).isPresent()) {
                return failure.get();
            }
            open = open.or(() -> failure);
        }
        return open.orElseGet(() -> new Finding.Proved(whole.condition(), whole.guard(), proof(link, arguments)));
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

    private String proof(Question link, Set<Prover.Argument> arguments) {
        boolean transcendental = link.expression()
                .nodes()
                .anyMatch(node -> node.is(Operator.EXP)
                        || (node.is(Operator.POWER)
                                && !node.operand(1).freeNames().isEmpty()));
        if (transcendental && arguments.contains(Prover.Argument.NORMAL_FORM)) {
            arguments.add(Prover.Argument.GENERATORS);
        }
        String words = arguments.stream().map(argument -> argument.words).collect(Collectors.joining("; "));
        String scope = field.takeDomainOfDefinition().stream()
                .map(new FormulaWriter(field)::write)
                .filter(condition -> link.free().keySet().containsAll(condition.freeNames()) || !study.isNumeric())
                .map(ExprPrinter::print)
                .distinct()
                .collect(Collectors.joining(" and "));
        return Character.toUpperCase(words.charAt(0)) + words.substring(1) + "."
                + (Guarded.of(link.expression()).isPresent() ? " It is claimed only where its condition holds." : "")
                + (link.free().containsValue(Question.Range.STATE)
                        ? " This holds for every " + study.model().labels().noun() + "."
                        : "")
                + (scope.isEmpty() ? "" : " It is read where it is defined: " + scope + ".");
    }

    /** The work on one statement. */
    private final class Inquiry {
        private final Expr link;
        private final Optional<Expr> guard;
        private final Statement statement;
        private final Probe probe;

        /** @param whole the link, before any phase or state is chosen */
        Inquiry(Statement whole, Statement statement) {
            link = whole.condition();
            guard = whole.guard();
            this.statement = statement;
            probe = new Probe(study, statement, needsSteadyState);
        }

        /** Nothing if the statement is proved, and then the arguments of its proof are added to the others. */
        Optional<Finding> run(Set<Prover.Argument> arguments) {
            return study.isNumeric() && statement.question().free().isEmpty()
                    ? aboutNumbers(arguments)
                    : aboutSymbols(arguments);
        }

        private Optional<Finding> aboutNumbers(Set<Prover.Argument> arguments) {
            return switch (probe.at(Map.of(), true)) {
                case FAILS -> Optional.of(refuted(Map.of()));
                case HOLDS -> {
                    Optional<Set<Prover.Argument>> exact =
                            statement.wanted() == Sign.ZERO ? new Prover(study, statement).prove() : Optional.empty();
                    arguments.addAll(exact.orElse(Set.of(Prover.Argument.NUMBERS)));
                    yield Optional.empty();
                }
                case AGREES -> Optional.of(undecided(1));
                case SILENT -> Optional.of(silent());
            };
        }

        private Optional<Finding> aboutSymbols(Set<Prover.Argument> arguments) {
            Evaluator<Formula> evaluator = study.exact(statement.question());
            SortedSet<Atom> symbols = new TreeSet<>(study.symbols());
            Stream.concat(
                            statement.question().free().keySet().stream(),
                            statement.question().expression().freeNames().stream()
                                    .filter(study.vocabulary().names()::contains)
                                    .filter(name -> study.model()
                                            .rulebook()
                                            .filter(rules -> rules.variables().contains(name))
                                            .isEmpty()))
                    .forEach(name ->
                            symbols.addAll(evaluator.value(Expr.name(name)).symbols()));
            Optional<Formula> formula = field.budget().attempt(Budget.FULL, () -> evaluator.value(statement.value()));
            Refuter refuter = new Refuter(statement, probe, new Candidates(field, symbols), formula.map(this::reduced));

            Optional<Map<String, Rational>> counterexample = refuter.glance();
            if (counterexample.isEmpty() && formula.isPresent() && refuter.supportingPoints() > 0) {
                Optional<Set<Prover.Argument>> proof = new Prover(study, statement).prove();
                if (proof.isPresent()) {
                    arguments.addAll(proof.get());
                    return Optional.empty();
                }
            }
            return counterexample
                    .or(refuter::search)
                    .map(this::refuted)
                    .or(() -> Optional.of(
                            refuter.supportingPoints() > 0 ? undecided(refuter.supportingPoints()) : silent()));
        }

        /** With the roots' relations applied, a tiny error no longer hides behind a cancellation. */
        private Formula reduced(Formula formula) {
            return field.budget()
                    .attempt(
                            Budget.SMALL,
                            () -> field.relations().reduce(field.relations().expand(formula, 100)))
                    .orElse(formula);
        }

        private Finding undecided(long points) {
            String where = points + (points == 1 ? " point" : " admissible points");
            return new Finding.Undecided(
                    link,
                    guard,
                    "No proof and no counterexample was found. "
                            + (statement.wanted() == Sign.ZERO
                                    ? "The sides agree to at least " + Probe.DIGITS + " digits at " + where + "."
                                    : "At " + where + " it holds, or its sides agree to " + Probe.DIGITS + " digits."));
        }

        /** A statement that has a value nowhere is bad input, unless it was only the engine that could not find one. */
        private Finding silent() {
            Optional<QderiveException> obstacle = probe.firstObstacle();
            if (obstacle.isPresent() && !(obstacle.get() instanceof UndecidedException)) {
                throw obstacle.get();
            }
            return new Finding.Undecided(
                    link,
                    guard,
                    "The sides were compared at 0 points: "
                            + obstacle.map(Throwable::getMessage).orElse("no admissible point was found") + ".");
        }

        private Finding refuted(Map<String, Rational> point) {
            Labels labels = study.model().labels();
            Map<String, Expr> counterexample = new TreeMap<>(Name.ORDER);
            point.forEach((name, value) -> counterexample.put(name, Expr.of(value)));
            statement.states().forEach((name, position) -> counterexample.put(name, labels.number(position)));
            List<Enclosure> sides = sidesAt(point);
            Optional<Correction> correction = Correction.of(statement, study).or(() -> rightFigure(point));
            String where = counterexample.entrySet().stream()
                    .map(value -> value.getKey() + " = " + ExprPrinter.print(value.getValue()))
                    .collect(Collectors.joining(", ", "At ", " the "));
            String diagnosis = correction
                    .flatMap(Correction::diagnosis)
                    .filter(found -> !point.isEmpty())
                    .map(found -> " In general " + found.words() + " " + ExprPrinter.print(found.amount()) + ".")
                    .orElse("");
            Optional<Finding.Gap> gap = Optional.of(sides.get(0))
                    .filter(left -> statement.condition().isComparison()
                            && left.real().decimal().length() > 4 * DISPLAY_DIGITS)
                    .map(left -> new Finding.Gap(
                            probe.valueAt(statement.sides().get(0), point, DISPLAY_DIGITS),
                            probe.valueAt(statement.value(), point, DISPLAY_DIGITS)));
            String reason = (counterexample.isEmpty() ? "The " : where) + contrast(sides, gap) + "." + diagnosis;
            return new Finding.Refuted(
                    link, guard, reason, counterexample, sides.get(0), sides.get(1), gap, correction);
        }

        private String contrast(List<Enclosure> sides, Optional<Finding.Gap> gap) {
            if (Binding.of(link) != Binding.RELATION) {
                return "condition is false";
            }
            if (!link.operand(0).words().isEmpty()) {
                return "left side is " + Finding.Refuted.shown(link, sides.get(0));
            }
            return gap.map(close -> "left side is " + close.left() + ", and left minus right is " + close.excess())
                    .orElseGet(() -> "left side is " + sides.get(0) + " and the right side is " + sides.get(1));
        }

        /** Both sides, to as many digits as it takes to show that they differ. */
        private List<Enclosure> sidesAt(Map<String, Rational> point) {
            for (int digits = DISPLAY_DIGITS; ; digits *= 2) {
                int count = digits;
                List<Enclosure> sides = Vectors.map(statement.sides(), side -> probe.valueAt(side, point, count));
                boolean alike =
                        sides.get(0).real().decimal().equals(sides.get(1).real().decimal())
                                && sides.get(0).imaginary().equals(sides.get(1).imaginary());
                if (!alike
                        || digits > DISPLAY_LIMIT
                        || probe.valueAt(statement.value(), point, 1).sign() == Sign.ZERO) {
                    return sides;
                }
            }
        }

        private Optional<Correction> rightFigure(Map<String, Rational> point) {
            if (!link.is(Operator.PRINTS_AS) || !point.isEmpty()) {
                return Optional.empty();
            }
            int digits = new BigDecimal(ExprPrinter.print(link.operand(1))).precision();
            Enclosure value = probe.valueAt(statement.sides().get(0), point, digits);
            Expr figure = Parser.parse(Text.of(value.real().decimal()), study.vocabulary());
            return Optional.of(new Correction(
                            Optional.empty(),
                            Expr.of(Operator.PRINTS_AS, statement.sides().get(0), figure)))
                    .filter(correction -> value.imaginary().isEmpty());
        }
    }
}
