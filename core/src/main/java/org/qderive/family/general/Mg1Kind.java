package org.qderive.family.general;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.family.mg1.Distribution;
import org.qderive.family.mg1.DistributionReader;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.family.queue.QueueKeys;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.quantity.Model;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;

/** Poisson arrivals, and services of any distribution. */
public final class Mg1Kind implements Kind {
    private static final List<String> TIMES = List.of("service", "vacation");

    @Override
    public String name() {
        return "mg1";
    }

    @Override
    public List<String> keys() {
        return List.of("arrival", "service", "vacation", "servers", "capacity", Discipline.KEY);
    }

    @Override
    public Set<String> variables(Fields fields) {
        return DistributionReader.variables(fields, TIMES);
    }

    @Override
    public Set<String> functions(Fields fields) {
        return DistributionReader.functions(fields, TIMES);
    }

    @Override
    public List<Node> counts(Fields fields) {
        return Vectors.concat(
                DistributionReader.counts(fields, TIMES),
                Stream.of("servers", "capacity")
                        .flatMap(key -> fields.optional(key).stream())
                        .toList());
    }

    @Override
    public <T> Model<T> read(Fields fields, ModelReader<T> reading) {
        Node arrival = fields.required("arrival", "lambda");
        reading.rate(arrival);
        Expr rate = reading.parameters().number(arrival.text());
        Optional<Expr> servers = fields.optional("servers")
                .map(node -> reading.countOrInfinite(node, "the number of servers"))
                .orElse(Optional.of(Expr.of(1)));
        Optional<Expr> capacity =
                fields.optional("capacity").flatMap(node -> reading.countOrInfinite(node, "the capacity"));
        Function<Optional<Expr>, Optional<T>> value = count -> count.map(reading.evaluator()::value);
        boolean single =
                value.apply(servers).equals(Optional.of(reading.domain().one()));
        Discipline discipline = Discipline.in(fields).orElse(Discipline.FCFS);
        boolean symmetric = servers.isEmpty()
                || (single && discipline.startsAtOnce())
                || (value.apply(servers).equals(value.apply(capacity)) && !single);
        Distribution service = new DistributionReader<>(fields.required("service", "deterministic(1/mu)"), reading)
                .read(symmetric || capacity.isPresent() ? 1 : 2);
        Optional<Distribution> vacation = fields.optional("vacation").map(node -> {
            if (!single || symmetric || capacity.isPresent()) {
                throw node.text()
                        .error(
                                "vacations are solved for one server, no capacity, and services that are not interrupted. Write others as rules, with exponential stages");
            }
            return new DistributionReader<>(node, reading).read(2);
        });
        if (single && !symmetric && vacation.isEmpty()) {
            return new Mg1Model<>(rate, service, QueueKeys.capacity(fields, reading));
        }
        if (!single
                && !symmetric
                && (service.constant().isEmpty() || capacity.isPresent() || discipline.startsAtOnce())) {
            throw fields.required("servers", "1")
                    .text()
                    .error(
                            "several servers are solved where nobody waits, or for a constant time with no capacity."
                                    + " No exact method is known otherwise; for exponential service use the kind birth-death, and for stages rules");
        }
        GeneralModel.Shape shape = symmetric
                ? GeneralModel.Shape.SYMMETRIC
                : single ? GeneralModel.Shape.VACATIONS : GeneralModel.Shape.FIXED;
        return new GeneralModel<>(shape, rate, service, vacation, servers, capacity);
    }
}
