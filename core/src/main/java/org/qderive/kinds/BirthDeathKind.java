package org.qderive.kinds;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.algebra.Matrix;
import org.qderive.birthdeath.BirthDeathModel;
import org.qderive.expression.Expr;
import org.qderive.model.Fields;
import org.qderive.model.Kind;
import org.qderive.model.Labels;
import org.qderive.model.Model;
import org.qderive.model.Node;
import org.qderive.model.Reading;
import org.qderive.queue.QueueModel;

/** A birth–death process, given by its two rates as expressions in the level {@code n}. */
final class BirthDeathKind implements Kind {
    @Override
    public String name() {
        return "birth-death";
    }

    @Override
    public List<String> keys() {
        return List.of("birth", "death", "servers", "capacity");
    }

    @Override
    public Optional<String> level() {
        return Optional.of(BirthDeathModel.LEVEL);
    }

    @Override
    public List<Node> counts(Fields fields) {
        return Stream.of("servers", "capacity")
                .flatMap(key -> fields.optional(key).stream())
                .toList();
    }

    @Override
    public <T> Model<T> read(Fields fields, Reading<T> reading) {
        LevelRates<T> rates = new LevelRates<>(reading, BirthDeathModel.LEVEL);
        Node birth = fields.required("birth", "lambda");
        Node death = fields.required("death", "min(n, 2)*mu");
        Optional<Expr> servers = fields.optional("servers")
                .map(node -> reading.countOrInfinite(node, "the number of servers"))
                .orElse(Optional.of(Expr.of(1)));
        Optional<Expr> capacity =
                fields.optional("capacity").flatMap(node -> reading.countOrInfinite(node, "the capacity"));
        return new BirthDeathModel<>(rates.written(birth), rates.written(death), servers, capacity, () -> {
            WrittenLevels.Row<T> level = new WrittenLevels.Row<>(
                    rates.diagonal(List.of(birth)),
                    rates.fixed(Matrix.zero(reading.domain(), 1, 1)),
                    rates.diagonal(List.of(death)));
            return new QueueModel<>(
                    Labels.numbered(QueueKeys.PHASE, 1),
                    QueueKeys.servers(fields, reading),
                    new WrittenLevels<>(rates, List.of(), level).generator(QueueKeys.capacity(fields, reading)),
                    new QueueModel.InBlocks());
        });
    }
}
