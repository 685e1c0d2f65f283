package org.qderive.certificate;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qderive.Result;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.chain.ChainMethods;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.LongRun;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.CertifiedOccupation;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.reading.Parameters;
import org.qderive.study.Study;
import org.qderive.verifier.Witnesses;

/** Solves a finite chain as the certified solver does, and keeps bounds on the expected occupation times of every stay that is solved. */
final class ChainWitnesses implements ChainMethods<Numeric> {
    private final int accuracy;
    private final NumericDomain domain;
    private final Map<String, List<List<BigDecimal>>> tables = new HashMap<>();

    private ChainWitnesses(int accuracy) {
        this.accuracy = accuracy;
        domain = new NumericDomain(Precision.ofDigits(2 * accuracy + 20));
    }

    /**
     * The witnesses that some results need, with a relative error of about 10^−accuracy.
     *
     * @param quantities the model's, from the long run of the chain
     */
    static Witnesses of(
            Study study,
            ChainModel<Numeric> chain,
            QuantityTable<LongRun<Numeric>, Numeric> quantities,
            List<Result> results,
            int accuracy) {
        ChainWitnesses recorder = new ChainWitnesses(accuracy);
        Evaluator<Numeric> evaluator = new Evaluator<>(
                recorder.domain,
                new Parameters<>(study.file(), recorder.domain),
                quantities.of(new LongRun<>(chain, recorder.domain, recorder), chain.labels()));
        for (Result result : results) {
            try {
                evaluator.value(study.ask(Text.of(result.quantity())).expression());
            } catch (QderiveException | ImpreciseException notCovered) {
                // The verifier gives the reason.
            }
        }
        return new Witnesses(2 * accuracy + 10, recorder.tables);
    }

    /** The times x, less and plus a small multiple of the u with u·A = x·diag A, which turns the residual either way. */
    @Override
    public List<Numeric> times(Sojourn<Numeric> stay) {
        List<Numeric> times = CertifiedOccupation.times(stay, domain.precision());
        if (!times.isEmpty()) {
            List<Numeric> leaving = stay.leaving();
            List<Numeric> flows = Vectors.of(
                    times.size(),
                    i -> domain.real(domain.multiply(times.get(i), leaving.get(i)))
                            .midpoint()
                            .lower());
            List<Numeric> direction = CertifiedOccupation.times(
                    new Sojourn<>(stay.name(), stay.rates(), stay.exits(), flows), domain.precision());
            Numeric largest = IntStream.range(0, times.size())
                    .mapToObj(i -> domain.divide(direction.get(i), times.get(i)))
                    .reduce(domain::max)
                    .orElseThrow();
            List<Numeric> step = Vectors.scale(
                    domain, direction, domain.divide(Rational.of(10).pow(-accuracy), largest));
            tables.put(
                    stay.name(),
                    Vectors.map(
                            List.of(Vectors.subtract(domain, times, step), Vectors.add(domain, times, step)),
                            row -> Vectors.map(row, value -> QueueWitnesses.figure(domain, value, 2 * accuracy))));
        }
        return times;
    }

    @Override
    public Numeric transition(int from, int to, Numeric time) {
        throw new UndecidedException("P(t) has no witness");
    }

    @Override
    public Numeric eigenvalue(int index) {
        throw new UndecidedException("an eigenvalue has no witness");
    }

    @Override
    public Numeric steps(int from, int to, Numeric count) {
        return transition(from, to, count);
    }
}
