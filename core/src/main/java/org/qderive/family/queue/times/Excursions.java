package org.qderive.family.queue.times;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.WrittenWeight;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germs;
import org.qderive.language.syntax.Template;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;
import org.qderive.model.times.FinitePassage;
import org.qderive.model.times.Passage;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * A passage that may climb through the levels that repeat. Each excursion above some level is one visit to a state, which ends in a
 * phase and takes a time whose transform is Neuts's G(s), the least solution of down + (local − s)·G + up·G² = 0.
 */
final class Excursions<T> implements Passage<T> {
    private static final int PHASE_LIMIT = 24;

    private final TransientSolver<T> transients;
    private final Domain<T> domain;
    private final Blocks<T> blocks;
    private final Matrix<T> landing;
    private final Walker.Finite<T> chain;

    /** The states of the first level that is left out, and of the last that is kept. */
    private final List<List<Long>> above;

    private final List<List<Long>> below;

    private Excursions(
            QueueSolution<T> solution,
            Levels<T> levels,
            Walker<T> stopped,
            int highest,
            TransientSolver<T> transients) {
        this.transients = transients;
        domain = transients.domain();
        Generator<T> generator = solution.model().generator();
        // Exact rates are kept in a domain of few bits, in which a product with a ball would be rounded.
        blocks = generator.repeating().blocks().map(domain, rate -> rate);
        if (blocks.size() > PHASE_LIMIT) {
            throw new TooLargeException("a passage through the levels that repeat is found for up to the limit of "
                    + PHASE_LIMIT + " phases");
        }
        Matrix<T> found = blocks.localWithDiagonal()
                .add(rateMatrix(solution).map(domain, entry -> entry).multiply(blocks.down()))
                .solve(blocks.down().scale(domain.of(-1)));
        landing = Matrix.of(
                domain,
                blocks.size(),
                blocks.size(),
                (i, j) -> solution.support().reach().canLand(i, j) ? found.get(i, j) : domain.zero());
        above = levels.states(generator, highest + 1);
        below = levels.states(generator, highest);
        chain = Walker.plain(
                        stopped.names(),
                        stopped.start(),
                        state -> !above.contains(state)
                                ? stopped.moves().apply(state)
                                : Vectors.of(
                                        below.size(),
                                        j -> new Walker.Move<>(below.get(j), landing.get(above.indexOf(state), j), 0)))
                .explore(TransientSolver.STATE_LIMIT)
                .orElseThrow(() -> new TooLargeException(
                        "the passage leads through more than the limit of " + TransientSolver.STATE_LIMIT + " states"));
    }

    /** The passage may well exist where the high levels do not drift down, but an excursion then need not end. */
    private static <T> Matrix<T> rateMatrix(QueueSolution<T> solution) {
        try {
            return solution.rateMatrix();
        } catch (NoResultException unstable) {
            throw new UndecidedException(
                    "a passage through the high levels is found only where the queue is stable, and here "
                            + unstable.getMessage());
        }
    }

    /** The passage, if the rates are level-independent and nothing ends it at the high levels. */
    static <T> Optional<Passage<T>> of(
            QueueSolution<T> solution,
            Levels<T> levels,
            Walker<T> walker,
            Goal<T> goal,
            TransientSolver<T> transients) {
        Generator<T> generator = solution.model().generator();
        Germs<T> germs = new Germs<>(transients.domain());
        Expr going = Expr.of(Operator.AND, Expr.of(Operator.NOT, goal.condition()), goal.until());
        boolean endless = generator.settles()
                && generator.repeating().states().stream()
                        .allMatch(state -> germs.rational(new WrittenWeight<>(levels.rules(), going, goal.names())
                                        .eventually(germs, 0, state.phase()))
                                .equals(Optional.of(Rational.ONE)));
        return germs.from()
                .filter(from -> endless && from.intValue() < TransientSolver.STATE_LIMIT)
                .map(from -> new Excursions<>(
                        solution,
                        levels,
                        walker.stopped(
                                state -> walker.holds(goal.condition(), state, goal.names()),
                                state -> !walker.holds(goal.until(), state, goal.names())),
                        generator
                                        .levelFrom(walker.start().keySet().stream()
                                                .map(state -> BigInteger.valueOf(state.get(levels.place())))
                                                .reduce(from, BigInteger::max))
                                        .intValueExact()
                                + 1,
                        transients));
    }

    private FinitePassage<T> finite() {
        return new FinitePassage<>(transients, chain, (rate, state) -> domain.one());
    }

    @Override
    public T reach() {
        return finite().reach();
    }

    @Override
    public void requireCertain() {
        finite().requireCertain();
    }

    @Override
    public T reward(Expr rate) {
        throw new UndecidedException(
                "no method finds a reward on the way through infinitely many levels with phases. Give the queue a capacity");
    }

    /** The Taylor coefficients of G in −s. */
    private List<Matrix<T>> series(int order, T s) {
        int size = blocks.size();
        Matrix<T> local = blocks.localWithDiagonal()
                .subtract(Matrix.identity(domain, size).scale(s));
        List<Matrix<T>> terms = new ArrayList<>(List.of(domain.isZero(s) ? landing : byRadicals(local)));
        Matrix<T> left = local.add(blocks.up().multiply(terms.get(0)));
        Lazy<Matrix<T>> system = new Lazy<>(() -> Matrix.of(
                domain,
                size * size,
                size * size,
                (row, column) -> domain.negate(domain.add(
                        row % size == column % size ? left.get(row / size, column / size) : domain.zero(),
                        domain.multiply(
                                blocks.up().get(row / size, column / size),
                                terms.get(0).get(column % size, row % size))))));
        for (int k = 1; k <= order; k++) {
            Matrix<T> known = terms.get(k - 1);
            for (int j = 1; j < k; j++) {
                known = known.add(blocks.up().multiply(terms.get(j)).multiply(terms.get(k - j)));
            }
            List<T> entries = system.get()
                    .solve(known.rows().stream().flatMap(List::stream).toList());
            terms.add(Matrix.of(
                    domain,
                    size,
                    size,
                    (i, j) -> domain.isZero(landing.get(i, j)) ? domain.zero() : entries.get(i * size + j)));
        }
        return terms;
    }

    private Matrix<T> byRadicals(Matrix<T> local) {
        if (blocks.size() > 1) {
            throw new UndecidedException(
                    "the transform of a passage through infinitely many levels is found only without phases. Its moments and its tail can be had");
        }
        T root = Template.of("(a - sqrt(a^2 - 4 u d))/(2 u)")
                .in(
                        domain,
                        Map.of(
                                "a",
                                domain.negate(local.get(0, 0)),
                                "u",
                                blocks.up().get(0, 0),
                                "d",
                                blocks.down().get(0, 0)));
        return Matrix.diagonal(domain, List.of(root));
    }

    @Override
    public T weighted(int order, T s) {
        if (order == 0 && domain.isZero(s)) {
            return domain.one();
        }
        FinitePassage<T> finite = finite();
        if (domain.isZero(s)) {
            finite.requireCertain();
        }
        List<Integer> passing = finite.passing();
        List<Integer> exits =
                Vectors.map(passing, state -> above.indexOf(chain.states().get(state)));
        List<Integer> entries =
                Vectors.map(passing, state -> below.indexOf(chain.states().get(state)));
        List<Matrix<T>> terms = series(order, s);
        Sojourn<T> plain = Sojourn.among("passage", chain.rates(), passing, chain.start()::get);
        // The one phase of a transform is reached only with the chance G(s).
        Rates<T> rates = domain.isZero(s)
                ? plain.rates()
                : Rates.of(
                        domain,
                        passing.size(),
                        i -> plain.rates().from(i).entrySet().stream()
                                .map(move -> exits.get(i) < 0
                                        ? move
                                        : Map.entry(move.getKey(), terms.get(0).get(0, 0))));
        List<T> ends = Vectors.of(
                passing.size(),
                i -> domain.add(
                        plain.exits().get(i),
                        exits.get(i) < 0 || domain.isZero(s)
                                ? s
                                : domain.subtract(domain.one(), terms.get(0).get(0, 0))));
        List<List<T>> times =
                new ArrayList<>(List.of(transients.times(new Sojourn<>("passage", rates, ends, plain.start()))));
        while (times.size() <= order) {
            int k = times.size();
            List<T> start = Vectors.of(
                    passing.size(),
                    j -> domain.add(
                            exits.get(j) < 0 ? times.get(k - 1).get(j) : domain.zero(),
                            domain.sum(IntStream.range(0, passing.size())
                                    .filter(i -> exits.get(i) >= 0 && entries.get(j) >= 0)
                                    .boxed()
                                    .flatMap(i -> IntStream.rangeClosed(1, k)
                                            .mapToObj(power -> domain.multiply(
                                                    times.get(k - power).get(i),
                                                    terms.get(power).get(exits.get(i), entries.get(j)))))
                                    .toList())));
            times.add(transients.times(new Sojourn<>("passage", rates, ends, start)));
        }
        return domain.multiply(
                finite.ending(times.get(order), order == 0), domain.of(Rational.of(Integers.product(1, order))));
    }
}
