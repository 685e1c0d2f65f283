package org.qderive.theory.queue;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.crosscheck.CrossCheck;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.formula.Valuation;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.model.system.Labels;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Study;

/**
 * L through the probabilities of the boundary, for a queue whose formula is too large to expand.
 *
 * <p>Let h be the height above the top K of the boundary. In the steady state the mean drift of any function of the state is zero.
 * The indicators of the phases, h + w and z^h·v give linear equations for the probabilities, where w makes the drift of h + w
 * the same −δ in every phase. Then h² + 2h·w gives the mean of h.
 */
final class MeanInUnknowns {
    private static final int STATE_LIMIT = 40;

    private final Study study;
    private final FormulaField field;
    private final Generator<Formula> generator;
    private final Labels phases;
    private final Blocks<Formula> high;
    private final FormulaWriter writer;
    private final int top;
    private final int n;
    private final List<List<Formula>> levels;
    private final List<Formula> masses;
    private final List<Formula> weights;
    private final Formula spare;
    private final Set<Atom> named = new HashSet<>();

    private MeanInUnknowns(Study study, ExactQueue queue) {
        this.study = study;
        field = study.field();
        generator = queue.support().generator();
        phases = queue.model().labels();
        high = generator.repeating().blocks();
        writer = new FormulaWriter(field);
        top = generator.top();
        n = high.size();
        levels = Vectors.of(
                top + 1,
                level -> Vectors.map(LevelSections.names(generator, phases, level), call -> {
                    String customers = ExprPrinter.print(call.operand(1));
                    int phase = Vectors.of(phases.size(), phases::argument).indexOf(call.operand(0));
                    List<String> own = queue.model()
                            .writtenRules()
                            .map(rules -> rules.<String>inDeclaredOrder(
                                    name -> customers,
                                    Vectors.map(rules.values().get(phase), Object::toString)))
                            .orElse(List.of(Integer.toString(phase + 1), customers));
                    return unknown(letter("p", "pi", "P") + String.join("_", own), point -> study.valueAt(call, point));
                }));
        masses =
                Vectors.of(n, i -> unknown(letter("q", "m", "y") + index(i), point -> study.valueAt(massOf(i), point)));
        weights = Vectors.of(
                n,
                i -> i == n - 1
                        ? field.zero()
                        : unknown(
                                letter("w", "u", "h") + index(i),
                                point -> poisson(point).get(i)));
        spare = unknown(letter("delta", "d", "epsilon"), point -> poisson(point).get(n - 1));
    }

    static Optional<ShortForm> of(Study study, ExactQueue queue, Question question) {
        queue.requireSteadyState();
        Generator<Formula> generator = queue.support().generator();
        boolean fits = generator.settles()
                && generator.stride() == 1
                && generator.boundary().get(0).first() >= 0
                && queue.closedClasses().size() == 1
                && generator.boundary().stream().mapToInt(Level::size).sum() <= STATE_LIMIT
                && study.at(new Valuation(study.field().region().sample(), 64).pointOf(study.symbols()))
                                .presenter()
                        instanceof QueueSolver sample
                && sample.certified().orElseThrow().spectrum().inside().stream()
                        .allMatch(root -> root.multiplicity() == 1)
                && sample.rootCount(true) == generator.repeating().size() - 1;
        return Optional.of(queue).filter(any -> fits).map(any -> new MeanInUnknowns(study, queue).form(question));
    }

    private String letter(String... stems) {
        return Stream.of(stems)
                .filter(stem -> study.vocabulary().names().stream()
                        .noneMatch(name -> Name.of(name).stem().equals(stem)))
                .findFirst()
                .orElseThrow(() -> new UndecidedException("no letter is free for an unknown"));
    }

    private String index(int state) {
        int phase = generator.repeating().states().get(state).phase();
        return ExprPrinter.print(phases.number(phase));
    }

    private Formula unknown(String name, Function<Valuation, Numeric> value) {
        Formula unknown = field.atom(
                new Atom.Unknown(Expr.name(name), study.symbols(), Atom.Range.REAL, Optional.empty(), 1, value));
        named.addAll(unknown.atoms());
        return unknown;
    }

    private Expr massOf(int state) {
        Expr phase = phases.argument(generator.repeating().states().get(state).phase());
        return Expr.sum(Vectors.concat(
                List.of(Expr.quantity("phase", phase)),
                Vectors.of(
                        (int) generator.boundary().get(top).first(),
                        level -> Expr.quantity("p", phase, Expr.of(level)).negated())));
    }

    private List<Formula> drifts() {
        return Vectors.subtract(field, high.up().rowSums(), high.down().rowSums());
    }

    private Matrix<Formula> switching() {
        return high.up().add(high.localWithDiagonal()).add(high.down());
    }

    /** The weights but the last, and then δ. */
    private List<Numeric> poisson(Valuation point) {
        Matrix<Formula> switching = switching();
        return Matrix.of(point.domain(), n, n, (i, j) -> j == n - 1 ? Rational.ONE : point.of(switching.get(i, j)))
                .solve(Vectors.map(drifts(), drift -> point.of(field.negate(drift))));
    }

    /** What the boundary adds to the mean drift of a function with these values at the heights 0 and −1. */
    private Formula correction(List<Formula> atTop, List<Formula> below) {
        Matrix<Formula> change = generator.blocks().get(top).localWithDiagonal().subtract(high.localWithDiagonal());
        Formula own = field.dot(
                levels.get(top),
                Vectors.subtract(field, change.times(atTop), high.down().times(below)));
        return top == 0
                ? own
                : field.add(
                        own,
                        field.dot(
                                levels.get(top - 1),
                                generator.blocks().get(top - 1).up().times(atTop)));
    }

    private Stream<Formula> balance(int level) {
        List<Blocks<Formula>> blocks = generator.blocks();
        List<Formula> flow = Vectors.add(
                field,
                blocks.get(level).localWithDiagonal().timesOnLeft(levels.get(level)),
                blocks.get(level + 1).down().timesOnLeft(levels.get(level + 1)));
        return (level == 0
                        ? flow
                        : Vectors.add(field, flow, blocks.get(level - 1).up().timesOnLeft(levels.get(level - 1))))
                .stream();
    }

    private List<Formula> conservation() {
        List<Formula> ones = Vectors.ones(field, n);
        List<Formula> flows = switching().timesOnLeft(masses);
        Stream<Formula> byPhase = IntStream.range(0, n - 1)
                .mapToObj(
                        j -> field.add(flows.get(j), correction(Vectors.unit(field, n, j), Vectors.unit(field, n, j))));
        Formula total = field.sum(Stream.concat(levels.stream().limit(top).flatMap(List::stream), masses.stream())
                .toList());
        Formula height = field.add(
                field.dot(masses, drifts()),
                correction(Vectors.scale(field, ones, field.zero()), Vectors.scale(field, ones, field.of(-1))));
        return Stream.of(
                        IntStream.range(0, top).boxed().flatMap(this::balance),
                        byPhase,
                        Stream.of(height, field.subtract(total, field.one())))
                .flatMap(Function.identity())
                .toList();
    }

    private ShortForm.AtRoots atRoots() {
        Formula z = field.symbol(Atom.VARIABLE);
        List<Formula> column = Vectors.of(n, i -> unknown(letter("v", "x", "g") + index(i), point -> Rational.ONE));
        return new ShortForm.AtRoots(
                equation(correction(Vectors.scale(field, column, z), column)),
                Vectors.map(high.pencil(), row -> Vectors.map(row, entry -> writer.write(entry.at(z)))),
                Vectors.map(column, writer::write));
    }

    private List<Expr> terms(Formula form) {
        return Terms.groupedBy(field, form, named::contains).entrySet().stream()
                .sorted(Comparator.comparing(term -> term.getKey().atoms().stream()
                        .findFirst()
                        .orElse(spare.atoms().first())))
                .map(term -> Phrasing.times(writer.write(term.getValue()), writer.write(term.getKey())))
                .toList();
    }

    /** That a form is zero, with no negative term on either side. */
    private Expr equation(Formula form) {
        Map<Boolean, List<Expr>> sides =
                terms(form).stream().collect(Collectors.partitioningBy(term -> term.is(Operator.NEGATE)));
        List<Expr> positive = requireNonNull(sides.get(false));
        List<Expr> negative = Vectors.map(requireNonNull(sides.get(true)), Expr::negated);
        boolean turned =
                positive.isEmpty() || (negative.size() == 1 && positive.size() > 1 && !negative.contains(Expr.of(1)));
        return Expr.of(Operator.EQUAL, Expr.sum(turned ? negative : positive), Expr.sum(turned ? positive : negative));
    }

    private ShortForm form(Question question) {
        List<Formula> net = Vectors.add(
                field,
                high.up().subtract(high.down()).timesOnLeft(masses),
                high.down().timesOnLeft(levels.get(top)));
        Formula arrivals = field.dot(masses, high.up().rowSums());
        Formula base = field.sum(Vectors.of(
                top + 1,
                level -> field.multiply(
                        field.of(generator.boundary().get(level).first()),
                        field.sum(level == top ? masses : levels.get(level)))));
        new CrossCheck(study, question)
                .confirm(
                        Conditional.of(field.add(
                                base, field.divide(field.add(arrivals, field.dot(net, weights)), spare))),
                        Optional.empty());
        Expr above = Phrasing.positivesFirst(Vectors.concat(
                List.of(writer.write(arrivals)),
                IntStream.range(0, n - 1)
                        .filter(i -> !field.isZero(net.get(i)))
                        .mapToObj(i -> Phrasing.times(
                                writer.write(weights.get(i)), Phrasing.positivesFirst(terms(net.get(i)))))
                        .toList()));
        List<Formula> poisson =
                Vectors.add(field, switching().times(weights), Vectors.map(drifts(), drift -> field.add(drift, spare)));
        Function<List<Formula>, List<String>> names = unknowns -> Vectors.map(unknowns, field::describe);
        return new ShortForm(
                Expr.sum(Vectors.concat(
                        field.isZero(base) ? List.of() : List.of(writer.write(base)),
                        List.of(Expr.of(Operator.DIVIDE, above, writer.write(spare))))),
                List.of(
                        new ShortForm.Unknowns(
                                names.apply(Vectors.concat(weights.subList(0, n - 1), List.of(spare))),
                                Vectors.map(poisson, this::equation),
                                Optional.empty()),
                        new ShortForm.Unknowns(
                                names.apply(Vectors.concat(
                                        levels.stream().flatMap(List::stream).toList(), masses)),
                                Vectors.map(conservation(), this::equation),
                                Optional.of(atRoots()))));
    }
}
