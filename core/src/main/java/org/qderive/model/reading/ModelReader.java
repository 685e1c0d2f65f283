package org.qderive.model.reading;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.language.syntax.Parser;
import org.qderive.language.syntax.Shorthand;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Lists;
import org.qderive.model.file.Node;
import org.qderive.model.prism.Prism;
import org.qderive.model.prism.Properties;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;

/** One reading of a model file in a domain. It checks each rate, and notes what it has to take on trust. */
public final class ModelReader<T> {
    /** What other programs write where they have no number. Each would pass for a symbol. */
    private static final Pattern NO_VALUE = Pattern.compile("(?i:nan|null|none|infinity|undefined|n/a)|NA");

    private final ModelFile file;
    private final Domain<T> domain;
    private final Parameters<T> parameters;
    private final Evaluator<T> evaluator;
    private final Map<String, T> rates = new HashMap<>();
    private final Set<T> provisos = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private int longestRate;
    private boolean irrational;

    public ModelReader(ModelFile file, Domain<T> domain) {
        this.domain = domain;
        this.file = file;
        parameters = new Parameters<>(file, domain);
        evaluator = new Evaluator<>(domain, parameters);
        file.parameters().keySet().stream()
                .filter(name -> declares(name)
                        && !file.functions().contains(name)
                        && parameters.abbreviated(name).isEmpty())
                .forEach(parameters::apply);
    }

    /** Whether the file itself defines a name under {@code parameters}. */
    public boolean declares(String name) {
        return file.declares(name);
    }

    /** The model's own names, once it is read. */
    public Set<String> names(Model<T> model) {
        Set<String> names = new TreeSet<>(parameters.used());
        names.addAll(file.parameters().keySet());
        model.writtenRules().ifPresent(rules -> names.addAll(rules.variables()));
        names.addAll(file.functions());
        names.addAll(model.latentNames());
        return names;
    }

    /**
     * The names that questions about the model may use.
     *
     * @param further quantities beyond the model's own, which take no name from it
     * @throws BadInputException if a setting that the model does not use would take the name of a quantity
     */
    public Vocabulary vocabulary(
            Model<T> model, List<Signature> quantities, List<Signature> further, Set<String> variables) {
        Set<String> used = parameters.used();

        Set<String> names = names(model);
        Set<String> conventions = new TreeSet<>(file.implied().keySet());
        conventions.removeAll(names);
        Map<Boolean, List<Signature>> byCall = further.stream()
                .filter(own -> !names.contains(own.name())
                        && !model.labels().spellings().contains(own.name()))
                .collect(Collectors.partitioningBy(own -> !own.parameters().isEmpty()));
        Vocabulary vocabulary = new Vocabulary(
                Vectors.concat(quantities, requireNonNull(byCall.get(false))),
                requireNonNull(byCall.get(true)),
                names,
                variables.stream()
                        .filter(name -> model.writtenRules().isPresent() || !names.contains(name))
                        .collect(Collectors.toSet()),
                conventions,
                file.functions(),
                model.labels().spellings(),
                false);
        file.settings().forEach((name, value) -> {
            if (!used.contains(name)
                    && !model.latentNames().contains(name)
                    && new Shorthand(vocabulary).wouldBeQuantity(name)) {
                throw new BadInputException(
                                Text.quote(name)
                                        + " is a quantity of the model, and cannot be given a value. To test a value, use 'qderive check'")
                        .at(value.origin());
            }
        });
        return vocabulary;
    }

    /** Parses a question about the model. */
    public Expr question(Text text, Model<T> model, Vocabulary vocabulary) {
        Expr question = parameters
                .expand(Prism.of(file.source())
                        .flatMap(prism -> Properties.of(prism, text))
                        .orElseGet(() -> Parser.parse(text, vocabulary)))
                .substitute(Map.of(
                        Shorthand.CUSTOMERS,
                        model.writtenRules()
                                .flatMap(TransitionSystem::customers)
                                .orElse(Expr.name("n"))));
        vocabulary.strayVariable(question).ifPresent(variable -> {
            throw text.error(Text.quote(variable)
                    + " is a variable of the state, and has no one value. Use it inside mean or prob, as in mean("
                    + variable + ")");
        });
        return question;
    }

    /** The conditions under {@code assume}, each conjunction in its parts. */
    public List<Expr> assumptions() {
        return file.assumptions().stream()
                .map(parameters::parse)
                .filter(Expr::isCondition)
                .flatMap(condition -> condition.is(Operator.AND) ? condition.operands().stream() : Stream.of(condition))
                .toList();
    }

    /** An evaluator for the high levels. */
    public Evaluator<Germ<T>> evaluator(Germs<T> germs) {
        return new Evaluator<>(germs, name -> germs.constant(parameters.apply(name)));
    }

    public Domain<T> domain() {
        return domain;
    }

    public Parameters<T> parameters() {
        return parameters;
    }

    public Evaluator<T> evaluator() {
        return evaluator;
    }

    /** The rates that are taken to be positive, although their symbols would allow otherwise. */
    public Set<T> provisos() {
        return Collections.unmodifiableSet(provisos);
    }

    /** The length in bits of the longest fraction among the rates. */
    public int longestRate() {
        return longestRate;
    }

    /** Whether some rate so far is no fraction. */
    public boolean hasIrrationalRate() {
        return irrational;
    }

    public List<String> warnings() {
        return Vectors.concat(parameters.warnings(), List.copyOf(warnings));
    }

    public void warn(Text place, String message) {
        warnings.add(place.place() + ": " + message);
    }

    /** Warns of the model as a whole. */
    public void warn(String message) {
        warnings.add(message);
    }

    public T number(Node node, String what) {
        Text text = node.scalar(what);
        if (NO_VALUE.matcher(text.content()).matches()) {
            throw text.error(Text.quote(text.content())
                    + " looks like a missing value. Write a number; if it is meant as symbols, put it in brackets");
        }
        Expr expression = parameters.number(text);
        parameters
                .variableIn(expression)
                .filter(variable -> !declares(variable))
                .ifPresent(variable -> {
                    throw text.error(
                            Text.quote(variable)
                                    + " stands for the state of the model, and this entry must not depend on it. Choose another name");
                });
        return text.blame(() -> evaluator.value(expression));
    }

    /** A whole number within bounds, or else {@code inf}. */
    public Optional<Integer> wholeOrInfinite(Node node, String what, int least, int limit) {
        return isInfinite(node) ? Optional.empty() : Optional.of(whole(node, what, least, limit));
    }

    /** A whole number from 1 up, which may be a formula in symbols that count. */
    public Expr count(Node node, String what) {
        T value = number(node, what);
        if (domain.rational(value).isPresent()
                || !domain.isWhole(value)
                || domain.sign(value).implies(Sign.NON_POSITIVE)) {
            whole(node, what, 1, Integer.MAX_VALUE);
        }
        rate(node);
        return parameters.number(node.text());
    }

    /** The expression of an entry that is a whole number in symbols. */
    public Optional<Expr> symbolicCount(Node node) {
        return Optional.of(node)
                .filter(finite -> !isInfinite(finite))
                .map(finite -> number(finite, "a whole number"))
                .filter(value -> domain.rational(value).isEmpty() && domain.isWhole(value))
                .map(value -> parameters.number(node.text()));
    }

    public Optional<Expr> countOrInfinite(Node node, String what) {
        return isInfinite(node) ? Optional.empty() : Optional.of(count(node, what));
    }

    private boolean isInfinite(Node node) {
        return parameters.parse(node.scalar("a whole number or inf")).is(Operator.INFINITY);
    }

    /** A whole number within bounds. */
    public int whole(Node node, String what, int least, int limit) {
        T value = number(node, what);
        Rational whole = domain.rational(value)
                .filter(number -> number.isInteger() && number.compareTo(Rational.of(least)) >= 0)
                .orElseThrow(() -> node.text()
                        .error(what + " must be a whole number from " + least + " up, not " + domain.describe(value)));
        if (whole.compareTo(Rational.of(limit)) > 0) {
            throw new TooLargeException(what + " is " + whole.describe() + ", past the limit of " + limit)
                    .at(node.text().place());
        }
        return whole.numerator().intValue();
    }

    /** The phases or states that are named or counted under their own key, or else as many as the first of some lists is long. */
    public Labels labels(Fields fields, String noun, List<String> lists, int limit) {
        Optional<Node> named = fields.optional(noun + "s");
        Node listed = named.or(() -> lists.stream()
                        .flatMap(key -> fields.optional(key).stream())
                        .filter(Node.Sequence.class::isInstance)
                        .min(Comparator.comparing(
                                list -> list.sequence("a list").size() == 1)))
                .orElse(null);
        if (listed == null) {
            return Labels.numbered(noun, 1);
        }
        if (listed instanceof Node.Scalar) {
            return Labels.numbered(noun, whole(listed, "the number of " + noun + "s", 1, limit));
        }
        List<Node> items = listed.sequence("a list of " + noun + "s");
        if (items.isEmpty() || items.size() > limit) {
            throw listed.text()
                    .error("a model has from 1 " + noun + " up to the limit of " + limit + ", but this list has "
                            + items.size());
        }
        if (named.isEmpty() && Lists.hasDecimalComma(items)) {
            // If the lists differ in length, it is this one that should be blamed.
            lists.stream()
                    .flatMap(key -> fields.optional(key).stream())
                    .filter(Node.Sequence.class::isInstance)
                    .map(list -> list.sequence("a list").size())
                    .filter(size -> size > 1 && size < items.size())
                    .forEach(size -> Lists.entries(listed, size, "as the other lists have"));
        }
        return named.isPresent()
                ? new Labels(noun, Vectors.map(items, item -> item.scalar("the name of a " + noun)))
                : Labels.numbered(noun, items.size());
    }

    public T rate(Node node) {
        Text text = node.scalar("a rate");
        return rates.computeIfAbsent(text.content(), content -> checkRate(number(node, "a rate"), text, () -> ""));
    }

    /** A number that is not negative. That it is at most 1 follows from the total that it is part of. */
    public T probability(Node node) {
        return amount(node, "probability");
    }

    /** A number that is read as a rate is, but goes by another noun. */
    public T amount(Node node, String noun) {
        if (!rates.containsKey(node.scalar("a " + noun).content())
                && domain.sign(number(node, "a " + noun)) == Sign.NEGATIVE) {
            throw node.text()
                    .error("the " + noun + " " + Text.quote(node.text().content())
                            + " is negative. It must be zero or more");
        }
        return rate(node);
    }

    /**
     * Checks that some probabilities sum to 1.
     *
     * @param what their name, as in "row 2 of 'jumps'"
     */
    public void requireTotalOfOne(List<T> probabilities, Text place, String what) {
        T total = domain.sum(probabilities);
        if (!domain.isZero(domain.subtract(total, domain.one()))) {
            throw place.error(
                    what + " sums to " + domain.describe(total)
                            + ", but probabilities must sum to exactly 1. Write a third as 1/3, and the last of a row as 1 minus the rest");
        }
    }

    /**
     * The value, once it is checked that it can be a rate.
     *
     * @param where more about the place, such as " at level 3"
     */
    public T checkRate(T value, Text text, Supplier<String> where) {
        Sign sign = requireRate(domain, value, text, where);
        longestRate = Math.max(
                longestRate, domain.rational(value).map(Rational::bitLength).orElse(0));
        irrational |= domain.rational(value).isEmpty();
        if (sign != Sign.ZERO && sign != Sign.POSITIVE) {
            provisos.add(value);
        }
        return value;
    }

    /** Checks that a value can be a rate and is not negative, and gives what is known of its sign. */
    public static <T> Sign requireRate(Domain<T> domain, T value, Text text, Supplier<String> where) {
        Supplier<String> rate = () -> "the rate " + Text.quote(text.content()) + where.get();
        if (!domain.canBeRate(value)) {
            throw text.error(
                    rate.get()
                            + " is not a real number, nor a quotient of polynomials in the symbols, and exact algebra needs one. Give its symbols values, or write a symbol in its place");
        }
        Sign sign = domain.sign(value);
        if (sign == Sign.NEGATIVE) {
            String figure = domain.describe(value);
            throw text.error(rate.get() + " is negative" + (figure.equals(text.content()) ? "" : " (" + figure + ")")
                    + ". A rate must be zero or more");
        }
        return sign;
    }

    /** As {@link #requireRate}, for a rate that may be one by cases, such as min(2, c)·μ. */
    public static <T> Sign requireRateByCases(Domain<T> domain, T value, Text text, Supplier<String> where) {
        return domain.sign(domain.byCases(value, branch -> {
            requireRate(domain, branch, text, where);
            return branch;
        }));
    }

    public Matrix<T> rates(List<List<Node>> cells) {
        return Matrix.ofRows(domain, Vectors.map(cells, row -> Vectors.map(row, this::rate)));
    }

    /** The rates of a square block, with zeros on the diagonal whatever is written there. */
    public Matrix<T> offDiagonal(List<List<Node>> cells) {
        return Matrix.of(
                domain,
                cells.size(),
                cells.size(),
                (i, j) -> i == j ? domain.zero() : rate(cells.get(i).get(j)));
    }

    /** Checks that each diagonal entry of a generator is left 0, or is exactly minus the rate of leaving. */
    public void checkDiagonal(List<List<Node>> cells, List<T> leaving) {
        checkDiagonal(cells, Vectors.of(cells.size(), i -> number(cells.get(i).get(i), "a rate")), leaving, "");
    }

    /**
     * As {@link #checkDiagonal(List, List)}, for a diagonal that has been read.
     *
     * @param where more about the place, such as " at level 3"
     */
    public void checkDiagonal(List<List<Node>> cells, List<T> diagonal, List<T> leaving, String where) {
        for (int i = 0; i < cells.size(); i++) {
            T rowSum = domain.add(diagonal.get(i), leaving.get(i));
            if (!domain.isZero(diagonal.get(i)) && !domain.isZero(rowSum)) {
                throw cells.get(i)
                        .get(i)
                        .text()
                        .error("the diagonal entry of row " + (i + 1) + " is wrong" + where
                                + ": the other rates of the row sum to "
                                + domain.describe(leaving.get(i)) + ", so the row sums to " + domain.describe(rowSum)
                                + " and not to zero. Write minus that sum on the diagonal, or leave it 0");
            }
        }
    }

    /** Checks that the probabilities of the moves in one step leave something to stay put, or nothing. */
    public void requireAtMostOne(T total, Text place, Supplier<String> where) {
        T rest = domain.subtract(domain.one(), total);
        if (domain.sign(rest) == Sign.NEGATIVE) {
            throw place.error("the probabilities" + where.get() + " sum to " + domain.describe(total)
                    + ", which is more than 1. For events in one step, write a rule for each combination");
        }
        checkRate(rest, place, where);
    }
}
