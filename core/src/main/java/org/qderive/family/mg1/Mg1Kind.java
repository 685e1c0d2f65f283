package org.qderive.family.mg1;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.queue.QueueKeys;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;

/** The M/G/1 queue. */
public final class Mg1Kind implements Kind {
    private static final List<Signature> LAWS = Stream.of(
                    "exponential(rate)",
                    "deterministic(time)",
                    "erlang(stages,rate)",
                    "uniform(low,high)",
                    "hyperexponential(p1,rate1,…)")
            .map(call -> Signature.of(call, "a law of service"))
            .toList();

    @Override
    public String name() {
        return "mg1";
    }

    @Override
    public List<String> keys() {
        return List.of("arrival", "service", "servers", "capacity");
    }

    @Override
    public Set<String> variables(Fields fields) {
        return fields.optional("service").filter(Node.Mapping.class::isInstance).isPresent()
                ? Set.of(ServiceLaw.VARIABLE)
                : Set.of();
    }

    @Override
    public List<Node> counts(Fields fields) {
        return fields.optional("service")
                .filter(node -> node.text().content().strip().startsWith("erlang"))
                .map(node -> arguments(node).subList(0, 1))
                .orElse(List.of());
    }

    private static Expr call(Node service) {
        Text text = service.scalar("a law of service, such as deterministic(2)");
        String name = text.content().replaceFirst("(?s)\\(.*", "").strip();
        if (LAWS.stream().noneMatch(law -> law.name().equals(name))) {
            throw text.error(Text.quote(name) + " is no law of service. "
                    + Suggestions.among(name, Vectors.map(LAWS, Signature::name))
                    + " Any other law is written {transform: an expression in s}");
        }
        Expr call = Parser.parse(text, new Vocabulary(LAWS, Set.of(), Set.of(), true));
        if (!(call instanceof Expr.Quantity) || call.operands().stream().anyMatch(Expr::hasQuantity)) {
            throw text.error("the service must be one law, such as " + LAWS.get(0));
        }
        return call;
    }

    private static List<Node> arguments(Node service) {
        return Vectors.map(
                call(service).operands(),
                argument -> new Node.Scalar(service.text().withContent(ExprPrinter.print(argument))));
    }

    public static <T> Mg1Model<T> read(Fields fields, ModelReader<T> reading) {
        Node arrival = fields.required("arrival", "lambda");
        Node service = fields.required("service", "deterministic(1/mu)");
        reading.rate(arrival);
        if (!QueueKeys.servers(fields, reading).equals(Optional.of(1))) {
            throw fields.required("servers", "1")
                    .text()
                    .error(
                            "an mg1 queue has one server. For several with exponential service, use the kind birth-death");
        }
        Mg1Model<T> model = new Mg1Model<>(
                reading.parameters().number(arrival.text()),
                service instanceof Node.Mapping ? transform(service, reading) : named(service, reading),
                QueueKeys.capacity(fields, reading));
        Departures<T> departures = new Departures<>(model, reading.evaluator(), UnaryOperator.identity());
        Domain<T> domain = reading.domain();
        List<T> moments = service.text().blame(() -> "", () -> Vectors.of(2, departures::serviceMoment));
        if (!domain.isZero(domain.subtract(moments.get(0), domain.one()))
                || domain.sign(moments.get(1)).implies(Sign.NON_POSITIVE)) {
            throw service.text()
                    .error("a service time needs the total probability 1 and a positive mean, but these are "
                            + domain.describe(moments.get(0)) + " and " + domain.describe(moments.get(1)));
        }
        return model;
    }

    private static ServiceLaw transform(Node service, ModelReader<?> reading) {
        Text text = new Fields(service, "a transform")
                .allowing(List.of("transform"))
                .required("transform", "exp(-s)")
                .scalar("an expression in s");
        if (reading.declares(ServiceLaw.VARIABLE)) {
            throw text.error(
                    "in a transform s is the variable, but it is a parameter too. Give the parameter another name");
        }
        reading.warn(
                text,
                "the results hold if this is the Laplace transform of a law on the positive times, which is not checked in full");
        return ServiceLaw.withTransform(reading.parameters().number(text));
    }

    private static <T> ServiceLaw named(Node service, ModelReader<T> reading) {
        List<Node> nodes = arguments(service);
        List<T> values = Vectors.map(nodes, reading::rate);
        List<Expr> given = Vectors.map(nodes, node -> reading.parameters().number(node.text()));
        Domain<T> domain = reading.domain();
        if (given.stream().anyMatch(argument -> argument.freeNames().contains(ServiceLaw.VARIABLE))) {
            throw service.text().error("s is the variable of the transform of the service time. Choose another name");
        }
        Consumer<T> requirePositive = value -> {
            if (domain.isZero(reading.checkRate(value, service.text(), () -> ""))) {
                throw service.text()
                        .error("a rate of service, a constant time and the width of a uniform law must be positive");
            }
        };
        String name = ((Expr.Quantity) call(service)).name();
        requirePositive.accept(
                name.equals("uniform") ? domain.subtract(values.get(1), values.get(0)) : values.get(values.size() - 1));
        return switch (name) {
            case "exponential" -> ServiceLaw.exponential(given.get(0));
            case "deterministic" -> ServiceLaw.deterministic(given.get(0));
            case "erlang" -> ServiceLaw.erlang(reading.count(nodes.get(0), "the number of stages"), given.get(1));
            case "uniform" ->
                ServiceLaw.uniform(domain.isZero(values.get(0)) ? Expr.of(0) : given.get(0), given.get(1));
            default -> {
                if (given.size() % 2 != 0) {
                    throw service.text()
                            .error("hyperexponential takes pairs of a probability and a rate, but has " + given.size()
                                    + " arguments");
                }
                reading.requireTotalOfOne(
                        Vectors.of(given.size() / 2, k -> values.get(2 * k)), service.text(), "the mixture");
                List<Integer> used = IntStream.range(0, given.size() / 2)
                        .filter(k -> !domain.isZero(values.get(2 * k)))
                        .boxed()
                        .toList();
                used.forEach(k -> requirePositive.accept(values.get(2 * k + 1)));
                yield ServiceLaw.hyperexponential(
                        Vectors.map(used, k -> given.get(2 * k)), Vectors.map(used, k -> given.get(2 * k + 1)));
            }
        };
    }
}
