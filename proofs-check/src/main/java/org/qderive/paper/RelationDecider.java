package org.qderive.paper;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.qderive.claims.Checker;
import org.qderive.claims.Finding;
import org.qderive.failure.QderiveException;
import org.qderive.family.lattice.Lattice;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Guarded;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.paper.reading.Mention;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.theory.lattice.BalanceProof;
import org.qderive.work.Allowance;

/** Decides relations whose names have their meanings, in one model: from its rates if they suffice, and else as any claim. */
final class RelationDecider {
    /**
     * A relation, and where it is claimed.
     *
     * @param letters the names in it that are free
     */
    record Claim(Expr relation, List<Expr> conditions, Map<String, Question.Range> letters) {
        Claim within(List<Expr> more) {
            return new Claim(relation, Vectors.concat(conditions, more), letters);
        }

        List<String> letters(Question.Range range) {
            return letters.keySet().stream()
                    .filter(name ->
                            letters.get(name) == range && relation.freeNames().contains(name))
                    .toList();
        }
    }

    private final Study study;
    private final StateSpace space;
    private final Lazy<Optional<Lattice>> lattice;
    private final Lazy<Checker> checker;
    private final Map<Claim, BalanceProof.Outcome> known = new HashMap<>();

    RelationDecider(Study study) {
        this.study = study;
        space = new StateSpace(study);
        lattice = new Lazy<>(
                () -> space.traits.rules().get().flatMap(rules -> study.views().latticeOf(rules)));
        checker = new Lazy<>(() -> new Checker(study, List.of()));
    }

    Study study() {
        return study;
    }

    /** The letters in whose powers a claim sums probabilities. It speaks of them only inside the unit disk. */
    Set<String> seriesLetters(Claim claim) {
        return space.gather(claim.relation, true)
                .nodes()
                .filter(StateSpace::isNode)
                .flatMap(node -> node.operand(0).nodes())
                .filter(node -> node.is(Operator.POWER) && !(node.operand(1) instanceof Expr.Literal))
                .flatMap(power -> power.operand(0).freeNames().stream())
                .filter(claim.letters(Question.Range.POSITIVE_REAL)::contains)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** That no index in a claim is negative. */
    List<Expr> nonNegative(Claim claim) {
        return claim.relation
                .nodes()
                .filter(StateSpace::isNode)
                .flatMap(node -> space.nonNegative(node).stream())
                .filter(test -> !test.freeNames().isEmpty()
                        && test.freeNames().stream()
                                .allMatch(name -> claim.letters.containsKey(name) || study.isParameter(name)))
                .distinct()
                .toList();
    }

    private Question question(Claim claim, Expr expression) {
        return new Question(Text.of("the step"), expression, claim.letters).about(expression);
    }

    /** What the balance equations alone prove of an equation that is linear in the probabilities. */
    BalanceProof.Outcome fromRates(Claim claim) {
        return known.computeIfAbsent(claim, any -> combine(claim, space.traits.is(Traits.Fact.GEOMETRIC)));
    }

    /** Whether they prove it for a walk on a lattice, if its moments are finite, as its own formulas assume. */
    boolean fromDrifts(Claim claim) {
        return space.traits.is(Traits.Fact.ASSUMES_MOMENTS)
                && claim.letters.isEmpty()
                && combine(claim, true).everywhere();
    }

    private BalanceProof.Outcome combine(Claim claim, boolean finiteMoments) {
        if (!claim.relation.is(Operator.EQUAL)
                || claim.relation.nodes().noneMatch(StateSpace::isNode)
                || lattice.get().isEmpty()) {
            return BalanceProof.NOWHERE;
        }
        Expr difference = space.gather(
                Expr.of(
                        Operator.ADD,
                        claim.relation.operand(0),
                        claim.relation.operand(1).negated()),
                true);
        Predicate<Expr> isSlope = node -> node.is(Operator.DIFF)
                && StateSpace.isNode(node.operand(0))
                && node.operand(0).operand(1).equals(node.operand(1));
        Optional<List<LinearTerm>> terms =
                LinearTerm.of(difference, isSlope.or(StateSpace::isNode).or(Expr.quantity("L")::equals));
        Set<Expr> times = difference
                .nodes()
                .filter(StateSpace::isNode)
                .map(node -> node.operand(1))
                .collect(Collectors.toSet());
        if (terms.isEmpty()
                || times.size() > 1
                || terms.get().stream()
                        .anyMatch(term -> term.factor()
                                .nodes()
                                .anyMatch(node -> node instanceof Expr.Quantity call
                                        && !call.name().endsWith("_hat")))) {
            return BalanceProof.NOWHERE;
        }
        Map<Boolean, List<Expr>> functions = terms.get().stream()
                .collect(Collectors.partitioningBy(
                        term -> term.node().filter(isSlope).isPresent(),
                        Collectors.mapping(
                                term -> {
                                    Expr weight = term.node()
                                            .map(node -> isSlope.test(node) ? node.operand(0) : node)
                                            .map(node ->
                                                    StateSpace.isNode(node) ? space.function(node) : space.customers())
                                            .orElse(Expr.of(1));
                                    Expr function = LinearTerm.product(List.of(weight, term.factor()));
                                    return claim.conditions.isEmpty()
                                            ? function
                                            : Expr.of(
                                                    Operator.IF,
                                                    Expr.joined(Operator.AND, claim.conditions),
                                                    function,
                                                    Expr.of(0));
                                },
                                Collectors.toList())));
        boolean steady = times.contains(Mention.ANY);

        try {
            return study.field()
                    .allowance()
                    .attempt(Allowance.FULL, () -> {
                        BalanceProof proof = new BalanceProof(
                                study,
                                lattice.get().orElseThrow(),
                                new Question(Text.of("the step"), difference, claim.letters),
                                seriesLetters(claim),
                                steady && finiteMoments);
                        return steady
                                ? proof.inSteadyState(requireNonNull(functions.get(false)))
                                : proof.inTime(
                                        requireNonNull(functions.get(false)), requireNonNull(functions.get(true)));
                    })
                    .orElse(BalanceProof.NOWHERE);
        } catch (QderiveException unsuited) {
            return BalanceProof.NOWHERE;
        }
    }

    /** The verdict on a claim. */
    Finding check(Claim claim) {
        List<Expr> conditions = claim.conditions;
        seriesLetters(claim)
                .forEach(name -> study.field()
                        .assume(study.field().subtract(study.field().one(), study.parameter(name)), Sign.POSITIVE));
        Expr relation = space.quantities(space.gather(claim.relation, false));
        Expr guarded = conditions.isEmpty()
                ? relation
                : new Guarded(space.quantities(Expr.joined(Operator.AND, conditions)), relation).expression();
        return checker.get().check(question(claim, guarded)).get(0);
    }

    /** Whether the two sides of a claim may be equal at a point. */
    boolean mayHold(Claim claim, Map<String, Expr> point) {
        Map<String, Rational> values = new TreeMap<>();
        point.forEach(
                (name, value) -> study.names().value(value).rational().ifPresent(number -> values.put(name, number)));
        Expr difference = space.quantities(space.gather(
                Expr.of(
                        Operator.ADD,
                        claim.relation.operand(0),
                        claim.relation.operand(1).negated()),
                false));
        values.keySet().removeIf(name -> name.contains(Meaning.MARK));
        try {
            Evaluator<Numeric> numbers =
                    study.at(values).enclosed(study.planner().effort(difference).bitsToCompare());
            Map<String, Expr> letters = new HashMap<>(point);
            letters.keySet().removeAll(values.keySet());
            return numbers.value(difference.substitute(letters)).enclose(64).containsZero();
        } catch (ImpreciseException unclear) {
            return true;
        }
    }
}
