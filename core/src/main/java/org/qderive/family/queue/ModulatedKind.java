package org.qderive.family.queue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Lists;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Labels;

/** Yechiali's queue: a Markov chain of phases sets the rates of arrival and service. */
public final class ModulatedKind implements Kind {
    private static final String PHASE = QueueKeys.PHASE;

    @Override
    public String name() {
        return "modulated";
    }

    @Override
    public List<String> keys() {
        return List.of(
                "phases", "arrival", "service", "switching", "jumps", "leave", "servers", "capacity", Discipline.KEY);
    }

    @Override
    public Optional<String> level() {
        return Optional.of(QueueKeys.LEVEL);
    }

    @Override
    public <T> QueueModel<T> read(Fields fields, ModelReader<T> reading) {
        Node arrival = fields.required("arrival", "[1, 3]");
        Node service = fields.required("service", "[4, 2]");
        Labels phases = QueueKeys.phases(fields, List.of("arrival", "service", "switching", "jumps"), reading);
        int n = phases.size();
        LevelRates<T> rates = new LevelRates<>(reading, QueueKeys.LEVEL);
        List<Node> arrivals = perPhase(arrival, n);
        List<Node> services = perPhase(service, n);
        LevelRates<T>.Block up = rates.diagonal(arrivals);
        LevelRates<T>.Block down = rates.diagonal(services);
        LevelRates<T>.Block switching = rates.fixed(switching(fields, n, reading));
        Optional<Integer> servers = QueueKeys.servers(fields, reading);
        if (fields.optional("servers").isPresent() && !servers.equals(Optional.of(1)) && !down.varies()) {
            reading.warn(
                    service.text(),
                    "'service' is the rate of the whole station, and 'servers' does not change it. For several servers write min(m, c)*mu");
        }
        Generator<T> generator = new WrittenLevels<>(rates, List.of(), new WrittenLevels.Row<>(up, switching, down))
                .generator(QueueKeys.capacity(fields, reading));
        return new QueueModel<>(
                phases,
                servers,
                generator,
                new QueueModel.Modulated(
                        Vectors.map(arrivals, rates::expression), Vectors.map(services, rates::expression)));
    }

    /** One rate for each phase, or one for them all. */
    private static List<Node> perPhase(Node node, int n) {
        return node instanceof Node.Scalar
                ? Collections.nCopies(n, node)
                : Lists.entries(node, n, "one for each phase");
    }

    private static <T> Matrix<T> switching(Fields fields, int n, ModelReader<T> reading) {
        Optional<Node> paperForm = fields.optional("jumps").or(() -> fields.optional("leave"));
        if (paperForm.isPresent() && fields.optional("switching").isPresent()) {
            throw paperForm.get().text().error("give either 'switching', or 'jumps' with 'leave', but not both");
        }
        if (paperForm.isPresent()) {
            return fromJumps(
                    fields.required("jumps", "[[0, 1], [1, 0]]"), fields.required("leave", "[1, 2]"), n, reading);
        }
        if (n == 1 && fields.optional("switching").isEmpty()) {
            return Matrix.zero(reading.domain(), 1, 1);
        }
        List<List<Node>> cells = Lists.cells(fields.required("switching", "[[0, 1], [2, 0]]"), n, n, PHASE);
        Matrix<T> rates = reading.offDiagonal(cells);
        reading.checkDiagonal(cells, rates.rowSums());
        return rates;
    }

    /** η_ij = η_i q_ij. */
    private static <T> Matrix<T> fromJumps(Node jumps, Node leave, int n, ModelReader<T> reading) {
        Domain<T> domain = reading.domain();
        List<List<Node>> cells = Lists.cells(jumps, n, n, PHASE);
        Matrix<T> chances = reading.rates(cells);
        List<T> leaving = Vectors.map(perPhase(leave, n), reading::rate);
        for (int i = 0; i < n && n > 1; i++) {
            reading.requireTotalOfOne(chances.row(i), cells.get(i).get(0).text(), "row " + (i + 1) + " of 'jumps'");
        }
        return Matrix.diagonal(domain, leaving).multiply(chances).withoutDiagonal();
    }
}
