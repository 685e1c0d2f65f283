package org.qderive.family.queue.solver;

import java.math.BigInteger;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.qderive.failure.TooLargeException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.StateReduction;
import org.qderive.math.number.Numeric;

/** The distribution of a queue whose rates are level-dependent, from a generator that is cut as high as each question needs. */
final class Truncation implements LevelDistribution<Numeric> {
    private final Generator<Numeric> generator;
    private final Lyapunov bound;
    private final NumericDomain domain;
    private final NavigableMap<Integer, LevelDistribution<Numeric>> cuts = new TreeMap<>();

    Truncation(Generator<Numeric> generator, Lyapunov bound, NumericDomain domain) {
        this.generator = generator;
        this.bound = bound;
        this.domain = domain;
    }

    /** A distribution that is cut far enough above a level for the cut not to show there. */
    private LevelDistribution<Numeric> reaching(BigInteger level) {
        long needed =
                bound.lowestCut(level.min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue(), domain.precision());
        long limit = 2L * Generator.STATE_LIMIT / generator.next().orElseThrow().size();
        if (needed > limit) {
            throw new TooLargeException("the rates are level-dependent, and these digits need more than the limit of "
                    + limit + " levels for this model. Ask for fewer digits or a lower level");
        }
        Integer cut = cuts.ceilingKey((int) needed);
        return cuts.computeIfAbsent(
                cut != null ? cut : (int) Math.min(limit, cuts.isEmpty() ? needed + 8 : 2 * needed), this::cutAbove);
    }

    private LevelDistribution<Numeric> cutAbove(int last) {
        List<Blocks<Numeric>> levels =
                Vectors.of(last + 1, m -> generator.level(BigInteger.valueOf(m)).blocks());
        LevelReduction<Numeric> reduction = LevelReduction.enclosing(levels, domain);
        Matrix<Numeric> up = levels.get(last).up();
        Matrix<Numeric> reentries = StateReduction.withExits(reduction.watched(), up.rowSums())
                .occupation(Matrix.identity(domain, up.height()));
        return ListedDistribution.truncated(
                domain,
                reentries.rows().stream().map(reduction::levelsFrom),
                generator.top(),
                bound.growth(),
                up.times(Vectors.map(bound.weights(), weight -> weight.divide(bound.margin()))));
    }

    @Override
    public List<Numeric> level(BigInteger level) {
        return reaching(level).level(level);
    }

    @Override
    public List<List<Numeric>> binomialMoments(BigInteger from, int order) {
        return reaching(from).binomialMoments(from, order);
    }

    @Override
    public List<Numeric> generating(Numeric z) {
        return reaching(BigInteger.ZERO).generating(z);
    }
}
