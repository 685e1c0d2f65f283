package org.qderive.family.semimarkov;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.qderive.family.queue.Generator;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Lists;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Labels;

/** A semi-Markov process, given by its jump probabilities and its mean holding times. */
public final class SemiMarkovKind implements Kind {
    private static final String STATE = "state";

    @Override
    public String name() {
        return "semi-markov";
    }

    @Override
    public List<String> keys() {
        return List.of("states", "jumps", "holding");
    }

    @Override
    public <T> SemiMarkovModel<T> read(Fields fields, ModelReader<T> reading) {
        Node jumps = fields.required("jumps", "[[0, 1], [1, 0]]");
        Node holding = fields.required("holding", "[2, 3]");
        Labels states = reading.labels(fields, STATE, List.of("jumps"), Generator.PHASE_LIMIT);
        int n = states.size();
        List<List<Node>> cells = Lists.cells(jumps, n, n, STATE);
        Matrix<T> chances = Matrix.of(
                reading.domain(),
                n,
                n,
                (i, j) -> reading.probability(cells.get(i).get(j)));
        IntStream.range(0, n)
                .forEach(i -> reading.requireTotalOfOne(
                        chances.row(i), cells.get(i).get(0).text(), "row " + (i + 1) + " of 'jumps'"));
        List<List<Node>> times = Vectors.map(
                Lists.entries(holding, n, "one for each state"),
                row -> row instanceof Node.Scalar
                        ? Collections.nCopies(n, row)
                        : Lists.entries(row, n, "one for each next state"));
        return new SemiMarkovModel<>(
                states,
                chances,
                Matrix.of(
                        reading.domain(),
                        n,
                        n,
                        (i, j) -> reading.amount(times.get(i).get(j), "mean holding time")));
    }
}
