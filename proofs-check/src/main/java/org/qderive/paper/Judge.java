package org.qderive.paper;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.claims.Correction;
import org.qderive.claims.Finding;
import org.qderive.crosscheck.SelfCheckException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.paper.reading.Mention;
import org.qderive.study.Question;
import org.qderive.work.OutOfAllowanceException;

/** Gives one relation its verdict. Before it is called refuted, everything is tried by which it could have been misread. */
final class Judge {
    private static final int AMENDMENT_LIMIT = 150;
    private static final int ROOT_LIMIT = 4;
    private static final String NOT_GOVERNED =
            ". The text has that, but does not say that it governs this step. If it does, put it in the display";
    static final Pattern OF_ROOTS =
            Pattern.compile("\\b(roots?|zero(e?s)?|solutions?|solves?|characteristic|singular|vanish(es)?)\\b");

    private static final Pattern PARITY = Pattern.compile("\\b(?:(?:for|is|all|each|every) even|odd)\\b");

    private final RelationDecider decider;
    private final Function<Optional<NotationConventions.Variant>, Meaning> readings;
    private final Prose.Context around;
    private final Expr relation;
    private final List<Expr> conditions;
    private final List<String> doubts;

    Judge(
            RelationDecider decider,
            Function<Optional<NotationConventions.Variant>, Meaning> readings,
            Prose.Context around,
            Expr relation,
            List<Expr> conditions,
            List<String> doubts) {
        this.decider = decider;
        this.readings = readings;
        this.around = around;
        this.relation = relation;
        this.conditions = conditions;
        this.doubts = doubts;
    }

    /** Some work on a step, which may turn out to have no meaning or no value. */
    static PaperStep.Ruling guarded(Supplier<PaperStep.Ruling> work) {
        try {
            return work.get();
        } catch (OutOfAllowanceException tooLong) {
            return PaperStep.Ruling.of(PaperStep.Kind.UNDECIDED, "Its algebra is past the limit.");
        } catch (UndecidedException | TooLargeException | SelfCheckException open) {
            return PaperStep.Ruling.of(
                    PaperStep.Kind.UNDECIDED,
                    PaperStep.Ruling.skipped(message(open)).reason());
        } catch (QderiveException unusable) {
            return PaperStep.Ruling.skipped(message(unusable));
        }
    }

    private static String message(RuntimeException failure) {
        return String.valueOf(failure.getMessage()).replaceFirst("^'the step'[^:]*: ", "");
    }

    private Meaning reading() {
        return readings.apply(Optional.empty());
    }

    private PhaseInstances hear(Expr written, List<Expr> more) {
        return new PhaseInstances(this::reading, written, Vectors.concat(conditions, more));
    }

    private static boolean proves(Supplier<Boolean> attempt) {
        return guarded(() -> PaperStep.Ruling.of(attempt.get() ? PaperStep.Kind.PROVED : PaperStep.Kind.SKIPPED, ""))
                .is(PaperStep.Kind.PROVED);
    }

    private boolean holds(Supplier<PhaseInstances> instances, RelationDecider in) {
        return proves(() -> instances.get().decide(in).ruling().is(PaperStep.Kind.PROVED));
    }

    PaperStep.Ruling rule() {
        return guarded(() -> {
            PhaseInstances instances = hear(relation, List.of());
            List<Expr> ranges = around.governing().stream()
                    .filter(test -> !isRanged() && concerns(test, instances))
                    .toList();
            if (!ranges.isEmpty()
                    && !instances.followsFromRates(decider)
                    && proves(() -> hear(relation, ranges).followsFromRates(decider))) {
                return under(ranges, List.of());
            }
            PhaseInstances.Result result = instances.decide(decider);
            List<Expr> premises = around.governing().stream()
                    .filter(premise -> meant(premise).isPresent())
                    .toList();
            if (result.ruling().is(PaperStep.Kind.PROVED)) {
                Optional<String> beyond = voidUnder(premises).or(() -> beyondItsLetters(instances));
                if (beyond.isPresent()) {
                    return PaperStep.Ruling.skipped(beyond.get());
                }
            } else if (!ranges.isEmpty() || !premises.isEmpty()) {
                return under(ranges, premises);
            }
            Meaning first = instances.instances().get(0).meaning();
            PaperStep.Ruling ruling = withValues(
                    result.ruling().is(PaperStep.Kind.REFUTED) ? reconsider(instances, result) : result.ruling(),
                    List.copyOf(first.values));
            return Stream.concat(first.notes.stream(), first.doubts.stream())
                    .filter(note -> !ruling.is(PaperStep.Kind.SKIPPED))
                    .reduce(ruling, (before, note) -> before.and("Here " + note + "."), (a, b) -> b);
        });
    }

    /** A step is proved where the model has a steady state, which says nothing if the text states it only elsewhere. */
    private Optional<String> voidUnder(List<Expr> premises) {
        List<Expr> bounds =
                premises.stream().filter(premise -> !premise.is(Operator.EQUAL)).toList();
        Expr absurd = Expr.of(Operator.EQUAL, Expr.of(0), Expr.of(1));
        return Optional.of("the text states it for " + PaperStep.print(bounds)
                        + ", and no admissible values were found that meet that")
                .filter(any -> !bounds.isEmpty()
                        && !proves(() -> new PhaseInstances(this::reading, absurd, bounds)
                                .decide(decider)
                                .ruling()
                                .is(PaperStep.Kind.REFUTED)));
    }

    /** An inequality is proved for positive letters, and below 1 for that of a generating function. The text may claim it for more. */
    private Optional<String> beyondItsLetters(PhaseInstances instances) {
        RelationDecider.Claim claim = instances.instances().get(0).claim();
        if (!claim.relation().isComparison() || claim.relation().is(Operator.EQUAL)) {
            return Optional.empty();
        }
        boolean strict = !Sign.ZERO.implies(
                ((Expr.Operation) claim.relation()).operator().sign());
        for (String marked : claim.letters(Question.Range.POSITIVE_REAL)) {
            String letter = Meaning.unmarked(marked);
            boolean series = decider.seriesLetters(claim).contains(marked);
            List<Expr> stated = (isRanged() ? conditions : around.governing())
                    .stream()
                            .filter(test -> reading().running(test).equals(List.of(letter)))
                            .toList();
            Optional<Rational> outside = Stream.of(
                            Rational.of(-1, 1000),
                            Rational.ZERO,
                            Rational.ONE,
                            Rational.of(1001, 1000),
                            Rational.of(1000))
                    .filter(value -> (series || value.signum() <= 0)
                            && (strict || !(value.signum() == 0 || value.equals(Rational.ONE))))
                    .filter(value -> !stated.isEmpty()
                            && stated.stream()
                                    .noneMatch(test ->
                                            reading().fails(reading().of(test, Map.of(letter, Expr.of(value))))))
                    .findFirst();
            if (outside.isPresent()) {
                return Optional.of("it is proved for 0 < " + letter + (series ? " < 1" : "")
                        + ", but the text states it for more values");
            }
        }
        return Optional.empty();
    }

    private boolean isRanged() {
        return conditions.stream().anyMatch(test -> !reading().running(test).isEmpty());
    }

    /** Whether a condition speaks of a letter that runs in the relation. */
    private static boolean concerns(Expr test, PhaseInstances instances) {
        PhaseInstances.Instance first = instances.instances().get(0);
        return test.freeNames().stream()
                .anyMatch(name -> first.claim().letters().containsKey(name + Meaning.MARK)
                        || first.phases().containsKey(name));
    }

    /** The verdict under the conditions that govern the relation, which it then states. */
    private PaperStep.Ruling under(List<Expr> ranges, List<Expr> premises) {
        List<Expr> equations =
                premises.stream().filter(premise -> premise.is(Operator.EQUAL)).toList();
        List<Expr> bounds = Stream.concat(ranges.stream(), premises.stream().filter(Predicate.not(equations::contains)))
                .toList();
        List<Expr> rest = around.governing().stream()
                .filter(other -> !bounds.contains(other) && !equations.contains(other))
                .toList();
        Prose.Context inner = new Prose.Context(around.sentence(), rest, around.ranges(), around.premises());
        return guarded(() -> new Judge(
                                setting(equations),
                                readings,
                                inner,
                                relation,
                                Vectors.concat(conditions, bounds),
                                doubts)
                        .rule())
                .within(Vectors.concat(bounds, equations));
    }

    /** The model in which some equations of the paper hold. */
    private RelationDecider setting(List<Expr> equations) {
        return equations.isEmpty()
                ? decider
                : new RelationDecider(Setting.of(
                        decider.study(),
                        Vectors.map(equations, premise -> meant(premise).orElseThrow())));
    }

    /** A number that the text gives a letter counts only where it governs. */
    private PaperStep.Ruling withValues(PaperStep.Ruling ruling, List<Expr> values) {
        boolean decided = ruling.is(PaperStep.Kind.PROVED) || ruling.is(PaperStep.Kind.REFUTED);
        return !decided || around.governing().containsAll(values)
                ? ruling.within(values)
                : PaperStep.Ruling.skipped((ruling.is(PaperStep.Kind.PROVED) ? "it holds" : "it fails") + " for "
                        + PaperStep.print(values) + NOT_GOVERNED);
    }

    private PaperStep.Ruling reconsider(PhaseInstances instances, PhaseInstances.Result result) {
        RelationDecider.Claim claim = result.instance().claim();
        if (isPremise(claim)) {
            return PaperStep.Ruling.skipped("it is a condition on the parameters, which the model does not assume");
        }
        return atRoots(claim)
                .or(() -> excuse(instances)
                        .map(found -> PaperStep.Ruling.skipped(
                                "it fails in general, but holds for " + PaperStep.print(found) + NOT_GOVERNED)))
                .or(() -> doubt(instances, result, isRanged()).map(PaperStep.Ruling::skipped))
                .orElseGet(() -> amended(result, isRanged()));
    }

    /** A relation between parameters alone restricts them, unless it says what one of the paper's own names equals. */
    private boolean isPremise(RelationDecider.Claim claim) {
        return !claim.relation().hasQuantity()
                && claim.letters().isEmpty()
                && (!relation.is(Operator.EQUAL)
                        || relation.operand(1) instanceof Expr.Literal
                        || relation.nodes()
                                .flatMap(node -> Mention.of(node).stream())
                                .noneMatch(reading()::isPapers));
    }

    /** An equation in z that a sentence says of the roots. */
    private Optional<PaperStep.Ruling> atRoots(RelationDecider.Claim claim) {
        List<String> reals = claim.letters(Question.Range.POSITIVE_REAL);
        if (reals.size() != 1
                || !OF_ROOTS.matcher(around.sentence()).find()
                || decider.study().vocabulary().named("root").isEmpty()) {
            return Optional.empty();
        }
        int count = decider.study().rootCount(true);
        List<Integer> holding = IntStream.rangeClosed(1, count > ROOT_LIMIT ? 0 : count)
                .boxed()
                .filter(k -> proves(() -> hear(relation, List.of()).instances().stream()
                        .allMatch(instance -> decider.check(new RelationDecider.Claim(
                                        instance.claim()
                                                .relation()
                                                .substitute(Map.of(reals.get(0), Expr.quantity("root", Expr.of(k)))),
                                        instance.claim().conditions(),
                                        instance.claim().letters()))
                                instanceof Finding.Proved)))
                .toList();
        Expr letter = PaperStep.unmarked(Expr.name(reals.get(0)));
        if (!holding.isEmpty()
                && claim.relation().operands().stream().noneMatch(Expr.of(0)::equals)
                && vanishes(claim, reals.get(0), holding.get(0))) {
            return Optional.of(
                    PaperStep.Ruling.skipped(
                            "it is no identity. Its sentence speaks of roots, but there both sides are 0, which shows nothing"));
        }
        return Optional.of(holding)
                .filter(some -> !some.isEmpty())
                .map(some -> PaperStep.Ruling.of(
                                PaperStep.Kind.PROVED,
                                "It holds at " + some.size() + " of the " + count
                                        + " roots in the unit disk, of which its sentence speaks.")
                        .within(List.of(Expr.joined(
                                Operator.OR,
                                Vectors.map(
                                        some,
                                        k -> Expr.of(
                                                Operator.EQUAL,
                                                letter,
                                                new Mention("root", List.of(), 0, List.of(Expr.of(k)))
                                                        .expression()))))));
    }

    private boolean vanishes(RelationDecider.Claim claim, String letter, int root) {
        Expr left = claim.relation().operand(0).substitute(Map.of(letter, Expr.quantity("root", Expr.of(root))));
        return proves(() -> decider.check(new RelationDecider.Claim(
                        Expr.of(Operator.EQUAL, left, Expr.of(0)), claim.conditions(), claim.letters()))
                instanceof Finding.Proved);
    }

    /** A range, a bound or some values from the text around, under which a refuted relation holds. */
    private Optional<List<Expr>> excuse(PhaseInstances instances) {
        List<Expr> premises = around.premises().stream()
                .filter(premise -> meant(premise).filter(this::canHold).isPresent())
                .toList();
        Map<Expr, Expr> latest = new LinkedHashMap<>();
        premises.stream()
                .filter(premise -> premise.is(Operator.EQUAL))
                .forEach(equation -> latest.putIfAbsent(equation.operand(0), equation));
        Stream<List<Expr>> bounds = Stream.concat(
                around.ranges().stream()
                        .filter(range -> !isRanged() && range.stream().anyMatch(test -> concerns(test, instances))),
                premises.stream().filter(premise -> !premise.is(Operator.EQUAL)).map(List::of));
        Stream<List<Expr>> values = Stream.concat(
                Stream.of(List.copyOf(latest.values())),
                latest.values().stream().map(List::of));
        return bounds.filter(range -> holds(() -> hear(relation, range), decider))
                .findFirst()
                .or(() -> values.filter(some -> !some.isEmpty())
                        .distinct()
                        .filter(some -> proves(() -> holds(() -> hear(relation, List.of()), setting(some))))
                        .findFirst());
    }

    /** A premise such as λ = 0, which no admissible value meets, makes too much true to excuse anything. */
    private boolean canHold(Expr premise) {
        Evaluator<Formula> names = decider.study().names();
        boolean resets = premise.is(Operator.EQUAL)
                && names.value(premise.operand(0)).symbols().isEmpty()
                && !premise.operand(1).equals(Expr.of(0));
        return resets || !names.domain().isZero(names.value(premise));
    }

    /** A premise in the model's names, if it says something of its parameters and nothing else. */
    private Optional<Expr> meant(Expr premise) {
        try {
            Meaning meaning = reading();
            return Optional.of(meaning.of(premise, Map.of()))
                    .filter(meant -> !meant.hasQuantity()
                            && meaning.letters.isEmpty()
                            && meant.isComparison()
                            && !decider.study().names().value(meant).rational().equals(Optional.of(Rational.ONE)));
        } catch (QderiveException | Unplaced other) {
            return Optional.empty();
        }
    }

    /** Why the refutation may be of something that the author did not say. */
    private Optional<String> doubt(PhaseInstances instances, PhaseInstances.Result result, boolean ranged) {
        RelationDecider.Claim claim = result.instance().claim();
        Finding.Refuted refutation = result.ruling().refutation().orElseThrow();
        List<String> reals = claim.letters(Question.Range.POSITIVE_REAL);
        boolean functional = relation.operands().stream().noneMatch(Expr.Literal.class::isInstance)
                || !decider.seriesLetters(claim).isEmpty();
        return Stream.concat(doubts.stream(), instances.doubts().stream())
                .findFirst()
                .or(() -> Optional.of("its sentence speaks of even or odd numbers")
                        .filter(any -> PARITY.matcher(around.sentence()).find()))
                .map(doubt -> "it fails as it was read, but " + doubt)
                .or(() -> Optional.of("it is no identity, and may be an equation for " + String.join(" and ", reals))
                        .filter(any -> !reals.isEmpty()
                                && !(functional
                                        && relation.nodes()
                                                .anyMatch(node -> Mention.of(
                                                                reading().settled(node))
                                                        .filter(mention -> !mention.arguments()
                                                                .isEmpty())
                                                        .isPresent())
                                        && !(decider.seriesLetters(claim).isEmpty()
                                                && OF_ROOTS.matcher(around.sentence())
                                                        .find()))))
                .or(() -> Optional.of("it gives a figure, but the model has no value for "
                                + String.join(", ", refutation.counterexample().keySet()))
                        .filter(any -> claim.relation().is(Operator.PRINTS_AS)
                                && !refutation.counterexample().isEmpty()))
                .or(() -> result.instance().meaning().variants.stream()
                        .filter(variant -> holds(
                                () -> new PhaseInstances(
                                        () -> readings.apply(Optional.of(variant)), relation, conditions),
                                decider))
                        .findFirst()
                        .map(variant -> "it fails as it was read, but holds if " + variant.words
                                + ". Say what is meant under 'notation' in the model"))
                .or(() -> refutation
                        .validity()
                        .filter(range -> Collections.disjoint(
                                range.freeNames(), claim.letters().keySet()))
                        .map(range -> "it is proved for " + PaperStep.print(List.of(range))
                                + ", and fails only for other sizes, which the paper may have left aside"))
                .or(() -> ranged
                        ? Optional.empty()
                        : partRange(result)
                                .map(range -> "it states no range. It is proved for " + range
                                        + " at least, but not for all values"));
    }

    /** More than one value of its letters for which a refuted relation is proved. */
    private Optional<String> partRange(PhaseInstances.Result result) {
        return wideRange(result)
                .map(range -> PaperStep.print(List.of(range)))
                .or(() -> Optional.of(result.proved() + " values of "
                                + String.join(
                                        " and ", result.instance().phases().keySet()))
                        .filter(any -> result.proved() > 1
                                && !result.instance().phases().isEmpty()));
    }

    private Optional<Expr> wideRange(PhaseInstances.Result result) {
        RelationDecider.Claim claim = result.instance().claim();
        return decider.fromRates(claim).wide().stream()
                .findFirst()
                .or(() -> result.ruling()
                        .refutation()
                        .orElseThrow()
                        .validity()
                        .filter(range -> !Collections.disjoint(
                                range.freeNames(), claim.letters().keySet())))
                .map(PaperStep::unmarked);
    }

    /** A refutation, with the smallest change that makes the step true. */
    private PaperStep.Ruling amended(PhaseInstances.Result result, boolean ranged) {
        PaperStep.Ruling refuted = result.ruling();
        Finding.Refuted refutation = refuted.refutation().orElseThrow();
        Optional<List<Expr>> narrower = Stream.concat(
                        IntStream.range(0, conditions.size())
                                .boxed()
                                .flatMap(k -> edges(conditions.get(k))
                                        .map(edge ->
                                                Vectors.of(conditions.size(), j -> j == k ? edge : conditions.get(j)))),
                        Stream.of(result)
                                .filter(any -> ranged)
                                .flatMap(found -> wideRange(found).stream())
                                .map(List::of))
                .filter(range -> holds(() -> new PhaseInstances(this::reading, relation, range), decider))
                .findFirst();
        if (narrower.isPresent()) {
            return refuted.and("It fails only at the edge of its range.")
                    .corrected(Vectors.concat(List.of(relation), narrower.get()));
        }
        Stream<Expr> candidates = relation.is(Operator.EQUAL)
                        && !result.instance().claim().relation().is(Operator.PRINTS_AS)
                ? Amendments.of(reading().settled(relation))
                : Stream.of();
        return candidates
                .limit(AMENDMENT_LIMIT)
                .filter(changed -> !Mention.print(changed.operand(0)).equals(Mention.print(changed.operand(1))))
                .filter(changed -> proves(() -> hear(changed, List.of()).instances().stream()
                        .filter(instance ->
                                instance.phases().equals(result.instance().phases()))
                        .allMatch(instance -> decider.mayHold(instance.claim(), refutation.counterexample()))))
                .limit(8)
                .filter(changed -> holds(() -> hear(changed, List.of()), decider))
                .findFirst()
                .or(() -> refutation
                        .correction()
                        .map(Correction::equation)
                        .filter(right -> Mention.of(relation.operand(0)).isPresent()
                                && !right.operand(1).hasQuantity()
                                && result.instance().phases().isEmpty()
                                && refutation.link().operand(0).equals(right.operand(0)))
                        .map(right -> Expr.of(
                                ((Expr.Operation) right).operator(),
                                relation.operand(0),
                                PaperStep.unmarked(right.operand(1)))))
                .map(right -> refuted.corrected(Vectors.concat(List.of(right), conditions)))
                .orElse(refuted);
    }

    /** A range with one of its ends moved by one. */
    private static Stream<Expr> edges(Expr range) {
        if (range.is(Operator.AND)) {
            return Stream.concat(
                    edges(range.operand(0)).map(end -> Expr.of(Operator.AND, end, range.operand(1))),
                    edges(range.operand(1)).map(end -> Expr.of(Operator.AND, range.operand(0), end)));
        }
        if (!range.isComparison() || range.is(Operator.EQUAL)) {
            return Stream.of();
        }
        int bound = range.operand(0) instanceof Expr.Variable ? 1 : 0;
        return Amendments.neighbours(range.operand(bound))
                .map(end -> new Expr.Operation(
                        ((Expr.Operation) range).operator(), Vectors.of(2, k -> k == bound ? end : range.operand(k))));
    }
}
