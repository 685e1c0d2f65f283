package org.qderive.family.mg1;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.ModelReader;

/** Reads the distribution of a time. */
public record DistributionReader<T>(Node node, ModelReader<T> reading) {
    private static final List<Signature> LAWS = Stream.of(
                    "exponential(rate)",
                    "deterministic(time)",
                    "erlang(stages,rate)",
                    "uniform(low,high)",
                    "hyperexponential(p1,rate1,…)",
                    "general(b)")
            .map(call -> Signature.of(call, "a distribution"))
            .toList();

    private static Stream<Node> firstArguments(Fields fields, List<String> keys, String distribution) {
        return keys.stream()
                .flatMap(key -> fields.optional(key).stream())
                .filter(node -> node.text().content().strip().startsWith(distribution))
                .map(node -> arguments(node).get(0));
    }

    /** The numbers of stages in the distributions under some keys. */
    public static List<Node> counts(Fields fields, List<String> keys) {
        return firstArguments(fields, keys, "erlang").toList();
    }

    /** The names of the transforms of the general ones among them. */
    public static Set<String> functions(Fields fields, List<String> keys) {
        return firstArguments(fields, keys, "general")
                .map(DistributionReader::letter)
                .collect(Collectors.toSet());
    }

    /** The variable of a transform, if one is written out. */
    public static Set<String> variables(Fields fields, List<String> keys) {
        return keys.stream().flatMap(key -> fields.optional(key).stream()).anyMatch(Node.Mapping.class::isInstance)
                ? Set.of(Distribution.VARIABLE)
                : Set.of();
    }

    private static String letter(Node argument) {
        return Parser.nameIn(argument.text())
                .filter(name -> Name.of(name).subscript().isEmpty() && !name.equals(Distribution.VARIABLE))
                .orElseThrow(
                        () -> argument.text()
                                .error(
                                        "general takes a letter other than s, as in general(b). The moments are then b1, b2 and so on, and the transform is b(s)"));
    }

    private static Expr call(Node distribution) {
        Text text = distribution.scalar("a distribution, such as deterministic(2)");
        String name = text.content().replaceFirst("(?s)\\(.*", "").strip();
        if (LAWS.stream().noneMatch(known -> known.name().equals(name))) {
            throw text.error(Text.quote(name) + " is no distribution of a time. "
                    + Suggestions.among(name, Vectors.map(LAWS, Signature::name))
                    + " Any other distribution is written {transform: an expression in s}");
        }
        Expr call = Parser.parse(text, new Vocabulary(LAWS, Set.of(), Set.of(), true));
        if (!(call instanceof Expr.Quantity) || call.operands().stream().anyMatch(Expr::hasQuantity)) {
            throw text.error("the time must have one distribution, such as " + LAWS.get(0));
        }
        return call;
    }

    private static List<Node> arguments(Node distribution) {
        return Vectors.map(
                call(distribution).operands(),
                argument -> new Node.Scalar(distribution.text().withContent(ExprPrinter.print(argument))));
    }

    /** The distribution, of which every result needs so many moments. */
    public Distribution read(int moments) {
        Distribution distribution = node instanceof Node.Mapping
                ? transform()
                : ((Expr.Quantity) call(node)).name().equals("general") ? general() : named();
        Domain<T> domain = reading.domain();
        List<T> values = node.text()
                .blame(
                        () -> "",
                        () -> Vectors.of(
                                distribution.form() instanceof Distribution.General ? moments + 1 : 2,
                                new RandomTime<>(distribution, reading.evaluator())::moment));
        if (!domain.isZero(domain.subtract(values.get(0), domain.one()))
                || domain.sign(values.get(1)).implies(Sign.NON_POSITIVE)) {
            throw node.text()
                    .error("a time needs the total probability 1 and a positive mean, but these are "
                            + domain.describe(values.get(0)) + " and " + domain.describe(values.get(1)));
        }
        return distribution;
    }

    /** A definition in x makes the distribution known. */
    private Distribution general() {
        String letter = letter(arguments(node).get(0));
        Expr transform = reading.parameters()
                .expand(Expr.of(Operator.CALL, Expr.name(letter), Expr.name(Distribution.VARIABLE)));
        return transform.is(Operator.CALL) || !transform.freeNames().contains(Distribution.VARIABLE)
                ? Distribution.general(letter, transform)
                : trusted(node.text(), transform);
    }

    private Distribution transform() {
        Text text = new Fields(node, "a transform")
                .allowing(List.of("transform"))
                .required("transform", "exp(-s)")
                .scalar("an expression in s");
        if (reading.declares(Distribution.VARIABLE)) {
            throw text.error(
                    "in a transform s is the variable, but it is a parameter too. Give the parameter another name");
        }
        return trusted(text, reading.parameters().number(text));
    }

    private Distribution trusted(Text place, Expr transform) {
        reading.warn(
                place,
                "the results hold if this is the Laplace transform of a distribution on the positive times, which is not checked in full");
        return Distribution.withTransform(transform);
    }

    private Distribution named() {
        List<Node> nodes = arguments(node);
        List<T> values = Vectors.map(nodes, reading::rate);
        List<Expr> given = Vectors.map(nodes, argument -> reading.parameters().number(argument.text()));
        Domain<T> domain = reading.domain();
        if (given.stream().anyMatch(argument -> argument.freeNames().contains(Distribution.VARIABLE))) {
            throw node.text().error("s is the variable of the transform of the time. Choose another name");
        }
        String name = ((Expr.Quantity) call(node)).name();
        requirePositive(
                name.equals("uniform") ? domain.subtract(values.get(1), values.get(0)) : values.get(values.size() - 1));
        return switch (name) {
            case "exponential" -> Distribution.exponential(given.get(0));
            case "deterministic" -> Distribution.deterministic(given.get(0));
            case "erlang" -> Distribution.erlang(reading.count(nodes.get(0), "the number of stages"), given.get(1));
            case "uniform" ->
                Distribution.uniform(domain.isZero(values.get(0)) ? Expr.of(0) : given.get(0), given.get(1));
            default -> mixture(given, values);
        };
    }

    private void requirePositive(T value) {
        if (reading.domain().isZero(reading.checkRate(value, node.text(), () -> ""))) {
            throw node.text().error("a rate, a constant time and the width of a uniform distribution must be positive");
        }
    }

    private Distribution mixture(List<Expr> given, List<T> values) {
        if (given.size() % 2 != 0) {
            throw node.text()
                    .error("hyperexponential takes pairs of a probability and a rate, but has " + given.size()
                            + " arguments");
        }
        reading.requireTotalOfOne(Vectors.of(given.size() / 2, k -> values.get(2 * k)), node.text(), "the mixture");
        List<Integer> used = IntStream.range(0, given.size() / 2)
                .filter(k -> !reading.domain().isZero(values.get(2 * k)))
                .boxed()
                .toList();
        used.forEach(k -> requirePositive(values.get(2 * k + 1)));
        return Distribution.hyperexponential(
                Vectors.map(used, k -> given.get(2 * k)), Vectors.map(used, k -> given.get(2 * k + 1)));
    }
}
