package org.qderive.family.birthdeath;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.family.queue.LevelRates;
import org.qderive.family.queue.QueueKeys;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.WrittenLevels;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Labels;

/** A birth–death process, given by its two rates as expressions in the level {@code n}. */
public final class BirthDeathKind implements Kind {
    @Override
    public String name() {
        return "birth-death";
    }

    @Override
    public List<String> keys() {
        return List.of("birth", "death", "servers", "capacity", Discipline.KEY);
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
    public <T> BirthDeathModel<T> read(Fields fields, ModelReader<T> reading) {
        LevelRates<T> rates = new LevelRates<>(reading, BirthDeathModel.LEVEL);
        Node birth = fields.required("birth", "lambda");
        Node death = fields.required("death", "min(n, 2)*mu");
        Optional<Expr> servers = fields.optional("servers")
                .map(node -> reading.countOrInfinite(node, "the number of servers"))
                .orElse(Optional.of(Expr.of(1)))
                .filter(any -> !Discipline.isShared(fields));
        Optional<Expr> capacity =
                fields.optional("capacity").flatMap(node -> reading.countOrInfinite(node, "the capacity"));
        return new BirthDeathModel<>(
                BirthDeathModel.LEVEL,
                new BirthDeathModel.Rate(birth.text(), rates.written(birth)),
                new BirthDeathModel.Rate(death.text(), rates.written(death)),
                servers,
                capacity,
                Discipline.in(fields).orElse(Discipline.FCFS));
    }

    /** The same keys as a queue with one phase, whose sizes must be numbers. A certificate speaks of this. */
    public static <T> QueueModel<T> levels(Fields fields, ModelReader<T> reading) {
        LevelRates<T> rates = new LevelRates<>(reading, BirthDeathModel.LEVEL);
        WrittenLevels.Row<T> level = new WrittenLevels.Row<>(
                rates.diagonal(List.of(fields.required("birth", "lambda"))),
                rates.fixed(Matrix.zero(reading.domain(), 1, 1)),
                rates.diagonal(List.of(fields.required("death", "mu"))));
        return new QueueModel<>(
                Labels.numbered(QueueKeys.PHASE, 1),
                QueueKeys.servers(fields, reading),
                new WrittenLevels<>(rates, List.of(), level).generator(QueueKeys.capacity(fields, reading)),
                new QueueModel.InBlocks());
    }
}
