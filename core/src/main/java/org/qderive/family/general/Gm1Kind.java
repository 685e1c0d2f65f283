package org.qderive.family.general;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.family.mg1.Distribution;
import org.qderive.family.mg1.DistributionReader;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;

/** Times of any distribution between the arrivals, and exponential servers. */
public final class Gm1Kind implements Kind {
    private static final List<String> TIMES = List.of("interarrival");

    @Override
    public String name() {
        return "gm1";
    }

    @Override
    public List<String> keys() {
        return List.of("interarrival", "service", "servers", Discipline.KEY);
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
                fields.optional("servers").stream().toList());
    }

    @Override
    public <T> GeneralModel<T> read(Fields fields, ModelReader<T> reading) {
        Distribution between =
                new DistributionReader<>(fields.required("interarrival", "deterministic(1/lambda)"), reading).read(1);
        Node service = fields.required("service", "mu");
        if (reading.domain().isZero(reading.rate(service))) {
            throw service.text().error("the rate of service must be positive");
        }
        Expr servers = fields.optional("servers")
                .map(node -> reading.countOrInfinite(node, "the number of servers")
                        .orElseThrow(() -> node.text().error("a gm1 queue has finitely many servers")))
                .orElse(Expr.of(1));
        return new GeneralModel<>(
                GeneralModel.Shape.RENEWAL,
                reading.parameters().number(service.text()),
                between,
                Optional.empty(),
                Optional.of(servers),
                Optional.empty());
    }
}
