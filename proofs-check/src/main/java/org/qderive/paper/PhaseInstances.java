package org.qderive.paper;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Question;

/** One relation of a paper, read and decided once for each value of the letters that stand for phases. */
final class PhaseInstances {
    private static final int INSTANCE_LIMIT = 400;

    /**
     * The relation with values for those letters.
     *
     * @param meaning holds what the reading took for given
     */
    record Instance(RelationDecider.Claim claim, Map<String, Expr> phases, Meaning meaning) {}

    /** What became of the first instance that is refuted, or else undecided, or of them all. */
    record Result(PaperStep.Ruling ruling, Instance instance, int proved) {}

    private final List<Instance> instances = new ArrayList<>();
    private final Supplier<Meaning> readings;
    private final Expr relation;
    private final List<Expr> conditions;

    /**
     * Reads a relation.
     *
     * @throws BadInputException if it cannot be read
     */
    PhaseInstances(Supplier<Meaning> readings, Expr relation, List<Expr> conditions) {
        this.readings = readings;
        this.relation = relation;
        this.conditions = conditions;
        read(Map.of());
        if (instances.isEmpty()) {
            throw new BadInputException("its conditions leave no state to speak of");
        }
    }

    private void read(Map<String, Expr> phases) {
        Meaning meaning = readings.get();
        try {
            // A condition on the phases comes first, since outside it the relation may have no meaning.
            if (conditions.stream()
                    .anyMatch(test -> !phases.isEmpty()
                            && phases.keySet().containsAll(test.freeNames())
                            && meaning.fails(meaning.of(test, phases)))) {
                return;
            }
            Expr meant = meaning.of(relation, phases);
            Set<String> used = Vectors.concat(
                            List.copyOf(phases.keySet()),
                            meant.freeNames().stream()
                                    .filter(name -> name.contains(Meaning.MARK))
                                    .map(Meaning::unmarked)
                                    .toList())
                    .stream()
                    .collect(Collectors.toSet());
            List<Expr> tests = conditions.stream()
                    .filter(test ->
                            meaning.running(test).isEmpty() || !Collections.disjoint(meaning.running(test), used))
                    .map(test -> meaning.of(test, phases))
                    .toList();
            if (tests.stream().noneMatch(meaning::fails)) {
                for (Expr part : meant.is(Operator.AND) ? meant.operands() : List.of(meant)) {
                    instances.add(new Instance(
                            new RelationDecider.Claim(
                                    figured(part),
                                    tests.stream()
                                            .filter(test -> !test.freeNames().isEmpty() || test.hasQuantity())
                                            .toList(),
                                    meaning.letters),
                            phases,
                            meaning));
                }
            }
        } catch (Unplaced open) {
            String letter = Meaning.unmarked(open.letter);
            if (letter.contains(Meaning.MARK)
                    || phases.containsKey(letter)
                    || instances.size() > INSTANCE_LIMIT
                    || phases.size() > 3) {
                throw new BadInputException(
                        "its phases are not numbers, or make more than the limit of " + INSTANCE_LIMIT + " equations");
            }
            for (Expr value : open.values) {
                Map<String, Expr> more = new TreeMap<>(phases);
                more.put(letter, value);
                read(more);
            }
        }
    }

    /** A decimal that is set equal to something is a printed figure. */
    private static Expr figured(Expr relation) {
        if (relation.operands().contains(Expr.of(Operator.INFINITY))) {
            throw new BadInputException("whether something is finite is not judged");
        }
        if (!relation.is(Operator.EQUAL) && !relation.is(Operator.PRINTS_AS)) {
            return relation;
        }
        Expr right =
                relation.operand(1).is(Operator.NEGATE) ? relation.operand(1).operand(0) : relation.operand(1);
        if (relation.is(Operator.PRINTS_AS) && !(right instanceof Expr.Literal)) {
            throw new BadInputException("it is an approximation, and no figure");
        }
        return right instanceof Expr.Literal figure && figure.text().contains(".")
                ? new Expr.Operation(Operator.PRINTS_AS, relation.operands())
                : relation;
    }

    List<Instance> instances() {
        return instances;
    }

    /** All that the readings had in doubt. */
    List<String> doubts() {
        return instances.stream()
                .flatMap(instance -> instance.meaning.doubts.stream())
                .distinct()
                .toList();
    }

    /** Whether the balance equations alone prove it. */
    boolean followsFromRates(RelationDecider decider) {
        return instances.stream()
                .allMatch(instance -> decider.fromRates(instance.claim).everywhere());
    }

    /** The verdict. Where no range is stated, a relation speaks only of the letters that leave no index negative. */
    Result decide(RelationDecider decider) {
        Optional<Result> worst = Optional.empty();
        int proved = 0;
        for (Instance instance : instances) {
            boolean lost = worst.filter(found -> found.ruling.is(PaperStep.Kind.REFUTED))
                    .isPresent();
            PaperStep.Ruling ruling = lost && !decider.fromRates(instance.claim).everywhere()
                    ? worst.get().ruling
                    : decide(decider, instance);
            proved += ruling.is(PaperStep.Kind.PROVED) ? 1 : 0;
            if (worst.filter(found -> found.ruling.kind().compareTo(ruling.kind()) >= 0)
                    .isEmpty()) {
                worst = Optional.of(new Result(ruling, instance, 0));
            }
        }
        Result found = worst.orElseThrow();
        Map<String, Expr> phases = found.instance.phases;
        return new Result(
                phases.isEmpty()
                        ? found.ruling
                        : found.ruling.and(
                                found.ruling.is(PaperStep.Kind.PROVED)
                                        ? "That is so for each " + String.join(" and ", phases.keySet()) + "."
                                        : "That is for "
                                                + PaperStep.print(phases.keySet().stream()
                                                        .map(name -> Expr.of(
                                                                Operator.EQUAL,
                                                                Expr.name(name),
                                                                requireNonNull(phases.get(name))))
                                                        .toList())
                                                + "."),
                found.instance,
                proved);
    }

    private static PaperStep.Ruling decide(RelationDecider decider, Instance instance) {
        RelationDecider.Claim stated = instance.claim;
        List<Expr> natural = stated.conditions().stream()
                        .anyMatch(test ->
                                !Collections.disjoint(test.freeNames(), stated.letters(Question.Range.WHOLE_NUMBER)))
                ? List.of()
                : decider.nonNegative(stated);
        Set<String> series = decider.seriesLetters(stated);
        PaperStep.Ruling proved = PaperStep.Ruling.of(
                PaperStep.Kind.PROVED,
                stated.relation().nodes().anyMatch(node -> StateSpace.isNode(node) && StateSpace.isTimed(node))
                        ? "It follows from Kolmogorov's forward equations."
                        : "It is a linear combination of the balance equations"
                                + (series.isEmpty()
                                        ? "."
                                        : ", summed with powers of " + String.join(" and ", series)
                                                + " inside the unit disk."));
        if (decider.fromRates(stated).everywhere()) {
            return proved;
        }
        if (decider.fromDrifts(stated)) {
            return proved.and("That takes the steady state's moments to be finite.");
        }
        RelationDecider.Claim claim = stated.within(natural);
        return (!natural.isEmpty() && decider.fromRates(claim).everywhere()
                        ? proved
                        : PaperStep.Ruling.of(decider.check(claim)))
                .within(Vectors.map(natural, PaperStep::unmarked));
    }
}
