package org.qderive.kinds;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Domain;
import org.qderive.model.Fields;
import org.qderive.model.Kind;
import org.qderive.model.Labels;
import org.qderive.model.Model;
import org.qderive.model.Node;
import org.qderive.model.Reading;
import org.qderive.queue.Blocks;
import org.qderive.queue.Qbd;
import org.qderive.queue.QueueModel;

/** Yechiali's queue: a Markov chain of phases sets the rates of arrival and service. */
final class ModulatedKind implements Kind {
    private static final int PHASE_LIMIT = 1000;
    private static final String PHASE = "phase";

    @Override
    public String name() {
        return "modulated";
    }

    @Override
    public List<String> keys() {
        return List.of("phases", "arrival", "service", "switching", "jumps", "leave", "servers");
    }

    @Override
    public <T> Model<T> read(Fields fields, Reading<T> reading) {
        Node arrival = fields.required("arrival", "[1, 3]");
        Node service = fields.required("service", "[4, 2]");
        Labels phases = phases(fields, reading);
        int n = phases.size();
        Domain<T> domain = reading.domain();
        Matrix<T> up = Matrix.diagonal(domain, perPhase(arrival, n, reading));
        Matrix<T> down = Matrix.diagonal(domain, perPhase(service, n, reading));
        Matrix<T> switching = switching(fields, n, reading);
        int servers = fields.optional("servers")
                .map(node -> reading.whole(node, "the number of servers", 1, Integer.MAX_VALUE))
                .orElse(1);
        Blocks<T> empty = new Blocks<>(up, switching, Matrix.zero(domain, n, 0));
        return new QueueModel<>(phases, servers, new Qbd<>(List.of(empty), new Blocks<>(up, switching, down)));
    }

    /** The phases that are named or counted, or else as many as the first list is long. */
    private static Labels phases(Fields fields, Reading<?> reading) {
        Node listed = Stream.of("phases", "arrival", "service", "switching", "jumps")
                .flatMap(key ->
                        fields
                                .optional(key)
                                .filter(node -> key.equals("phases") || node instanceof Node.Sequence)
                                .stream())
                .findFirst()
                .orElse(null);
        if (listed == null) {
            return Labels.numbered(PHASE, 1);
        }
        if (listed instanceof Node.Scalar) {
            return Labels.numbered(PHASE, reading.whole(listed, "the number of phases", 1, PHASE_LIMIT));
        }
        List<Node> items = listed.sequence("a list of phases");
        if (items.isEmpty() || items.size() > PHASE_LIMIT) {
            throw listed.text()
                    .error("a model has from 1 phase up to the limit of " + PHASE_LIMIT + ", but this list has "
                            + items.size());
        }
        return fields.optional("phases").isPresent()
                ? new Labels(PHASE, Vectors.map(items, item -> item.scalar("the name of a phase")))
                : Labels.numbered(PHASE, items.size());
    }

    /** One rate for each phase, or one for them all. */
    private static <T> List<T> perPhase(Node node, int n, Reading<T> reading) {
        List<Node> items = node instanceof Node.Scalar
                ? Collections.nCopies(n, node)
                : Reading.entries(node, n, "one for each phase");
        for (Node item : items) {
            if (reading.parameters().number(item.scalar("a rate")).freeNames().contains("m")) {
                throw item.text().error("m is the level, and a rate must not depend on it. Choose another name");
            }
        }
        return Vectors.map(items, reading::rate);
    }

    private static <T> Matrix<T> switching(Fields fields, int n, Reading<T> reading) {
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
        List<List<Node>> cells = Reading.cells(fields.required("switching", "[[0, 1], [2, 0]]"), n, n, PHASE);
        Matrix<T> rates = reading.offDiagonal(cells);
        reading.checkDiagonal(cells, rates.rowSums());
        return rates;
    }

    /** η_ij = η_i q_ij. */
    private static <T> Matrix<T> fromJumps(Node jumps, Node leave, int n, Reading<T> reading) {
        Domain<T> domain = reading.domain();
        List<List<Node>> cells = Reading.cells(jumps, n, n, PHASE);
        Matrix<T> chances = reading.rates(cells);
        List<T> leaving = perPhase(leave, n, reading);
        List<T> totals = chances.rowSums();
        for (int i = 0; i < n && n > 1; i++) {
            if (!domain.isZero(domain.subtract(totals.get(i), domain.one()))) {
                throw cells.get(i)
                        .get(0)
                        .text()
                        .error(
                                "row " + (i + 1) + " of 'jumps' sums to " + domain.describe(totals.get(i))
                                        + ", but probabilities must sum to exactly 1. Write a third as 1/3, and the last of a row as 1 minus the rest");
            }
        }
        return Matrix.diagonal(domain, leaving).multiply(chances).withoutDiagonal();
    }
}
