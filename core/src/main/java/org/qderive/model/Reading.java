package org.qderive.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Domain;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Text;
import org.qderive.failure.TooLargeException;
import org.qderive.number.Rational;
import org.qderive.number.Sign;

/** One reading of a model file in a domain. It checks each rate, and notes what it has to take on trust. */
public final class Reading<T> {
    private final Domain<T> domain;
    private final Parameters<T> parameters;
    private final Evaluator<T> evaluator;
    private final Map<String, T> rates = new HashMap<>();
    private final Set<T> provisos = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private int longestRate;

    public Reading(ModelFile file, Domain<T> domain) {
        this.domain = domain;
        parameters = new Parameters<>(file.parameters(), domain);
        evaluator = new Evaluator<>(domain, parameters);
        file.parameters().keySet().stream()
                .filter(name -> !file.settings().containsKey(name))
                .forEach(parameters::apply);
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

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void warn(Text place, String message) {
        warnings.add(place.place() + ": " + message);
    }

    public T number(Node node, String what) {
        Text text = node.scalar(what);
        return text.blame(() -> evaluator.value(parameters.number(text)));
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

    public T rate(Node node) {
        Text text = node.scalar("a rate");
        return rates.computeIfAbsent(text.content(), content -> checkRate(number(node, "a rate"), text, ""));
    }

    /**
     * The value, once it is checked that it can be a rate.
     *
     * @param where more about the place, such as " at level 3"
     */
    public T checkRate(T value, Text text, String where) {
        String rate = "the rate " + Text.quote(text.content()) + where;
        if (!domain.isRationalInSymbols(value)) {
            throw text.error(
                    rate + " is not a fraction, nor a quotient of polynomials in the symbols, and exact algebra needs"
                            + " one. Write a decimal in its place, or a symbol");
        }
        Sign sign = domain.sign(value);
        if (sign == Sign.NEGATIVE) {
            String figure = domain.describe(value);
            throw text.error(rate + " is negative" + (figure.equals(text.content()) ? "" : " (" + figure + ")")
                    + ". A rate must be zero or more");
        }
        longestRate = Math.max(
                longestRate, domain.rational(value).map(Rational::bitLength).orElse(0));
        if (sign != Sign.ZERO && sign != Sign.POSITIVE) {
            provisos.add(value);
        }
        return value;
    }

    /** A list of so many entries. {@code why} says where the count comes from, as in "one for each phase". */
    public static List<Node> entries(Node node, int count, String why) {
        List<Node> items = node instanceof Node.Scalar && count == 1
                ? List.of(node)
                : node.sequence("a list of " + count + " entries, " + why);
        if (items.size() != count) {
            throw node.text()
                    .error("this list has " + items.size() + (items.size() == 1 ? " entry" : " entries")
                            + ", but needs " + count + ", " + why);
        }
        return items;
    }

    /** The entries of a matrix. {@code noun} is what its rows and columns stand for. */
    public static List<List<Node>> cells(Node node, int height, int width, String noun) {
        return Vectors.map(
                entries(node, height, "a row for each " + noun), row -> entries(row, width, "one for each " + noun));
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
        List<T> diagonal = Vectors.of(cells.size(), i -> number(cells.get(i).get(i), "a rate"));
        for (int i = 0; i < cells.size(); i++) {
            T rowSum = domain.add(diagonal.get(i), leaving.get(i));
            if (!domain.isZero(diagonal.get(i)) && !domain.isZero(rowSum)) {
                throw cells.get(i)
                        .get(i)
                        .text()
                        .error("the diagonal entry of row " + (i + 1) + " is wrong: the other rates of the row sum to "
                                + domain.describe(leaving.get(i)) + ", so the row sums to " + domain.describe(rowSum)
                                + " and not to zero. Write minus that sum on the diagonal, or leave it 0");
            }
        }
    }
}
