package org.qderive.paper.reading;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.paper.tex.Input;
import org.qderive.paper.tex.Layout;
import org.qderive.paper.tex.Tex;

/**
 * Reads a relation by recursive descent. Unlike the parser of claims it knows no names, since a paper may define one after using it.
 * So a bracket after a name is taken for its argument, and every other bracket is kept, as a sum of one term.
 */
public final class FormulaReader {
    /** The value of a case that the author leaves out. */
    public static final Expr UNDEFINED = Expr.of(Operator.DIVIDE, Expr.of(1), Expr.of(0));

    /** The index of a sum that names none, and the bounds of one that has none. */
    public static final Expr UNSTATED = Expr.name("…");

    static final int DEPTH_LIMIT = 60;
    private static final Map<String, Operator> RELATIONS = Map.of(
            "=",
            Operator.EQUAL,
            "\\equiv",
            Operator.EQUAL,
            "<",
            Operator.LESS,
            ">",
            Operator.GREATER,
            "\\le",
            Operator.LESS_OR_EQUAL,
            "\\ge",
            Operator.GREATER_OR_EQUAL,
            "\\ne",
            Operator.NOT_EQUAL,
            "\\approx",
            Operator.PRINTS_AS);
    static final Map<String, String> CLOSING = Map.of("(", ")", "[", "]", "\\{", "\\}");
    static final Pattern FONT =
            Pattern.compile("\\\\(?:math(?:rm|it|sf|bb|bbm|ds|cal|scr|bf)|operatorname|bm|boldsymbol|vec)");
    private static final Pattern ENDING =
            Pattern.compile("|[-+,;:)\\]}&/]|\\\\(?:\\}|rfloor|rceil|cdot|to)|\"(?:and|or)");

    final Letters letters = new Letters(this);
    private final Constructs constructs = new Constructs(this);
    final Input input;
    private final List<String> doubts;
    private int depth;
    private boolean inBars;
    boolean inIntegral;

    FormulaReader(List<Tex> tokens, List<String> doubts) {
        input = new Input(tokens);
        this.doubts = doubts;
    }

    /** A formula that is one expression, such as the head of a column. */
    public static Expr expression(List<Tex> tokens) {
        return new FormulaReader(List.of(), new ArrayList<>()).inner(tokens);
    }

    FormulaReader nested(List<Tex> tokens) {
        FormulaReader reader = new FormulaReader(tokens, doubts);
        reader.depth = depth + 1;
        return reader;
    }

    Expr inner(List<Tex> tokens) {
        FormulaReader reader = nested(tokens);
        return reader.ended(reader.condition());
    }

    <T> T ended(T read) {
        if (!peek().isEmpty()) {
            throw unexpected();
        }
        return read;
    }

    private BadInputException unexpected() {
        return new BadInputException(
                peek().isEmpty()
                        ? "it ends too early"
                        : Text.quote(peek().replace(Layout.WORD, "")) + " is not read in this place");
    }

    /** The next token. Braces that TeX would not show are dropped, unless they carry a power or hold a fraction. */
    String peek() {
        while (input.peek().equals("{")) {
            Tex brace = input.take();
            List<Tex> inside = input.until(brace, "}");
            List<List<Tex>> halves = Input.split(inside, "\\over", "\\choose");
            String first = inside.isEmpty() ? "" : inside.get(0).text();
            if (halves.size() == 2) {
                input.putBack(
                        command(brace, inside.get(halves.get(0).size()).is("\\over") ? "\\frac" : "\\binom", halves));
            } else if (first.matches("\\\\(rm|it|bf|cal|sf)")) {
                input.putBack(command(brace, "\\math" + first.substring(1), List.of(inside.subList(1, inside.size()))));
            } else if (input.peek().equals("^")
                    && inside.stream().anyMatch(Layout::isOperator)
                    && !inside.get(0).is("(")) {
                input.putBack(Stream.of(List.of(brace.as("(")), inside, List.of(brace.as(")")))
                        .flatMap(List::stream)
                        .toList());
            } else {
                input.putBack(inside);
            }
        }
        return input.peek();
    }

    private static List<Tex> command(Tex place, String name, List<List<Tex>> arguments) {
        List<Tex> tokens = new ArrayList<>(List.of(place.as(name)));
        arguments.forEach(argument -> Stream.of(List.of(place.as("{")), argument, List.of(place.as("}")))
                .forEach(tokens::addAll));
        return tokens;
    }

    boolean accept(String... texts) {
        peek();
        return input.accept(texts);
    }

    private void expect(String text) {
        if (!accept(text)) {
            throw unexpected();
        }
    }

    /** The links of a whole relation. */
    List<Expr> links() {
        List<Expr> links = ended(chain(sum()));
        if (links.isEmpty()) {
            throw new BadInputException("it states no relation");
        }
        return links;
    }

    private List<Expr> chain(Expr first) {
        List<Expr> links = new ArrayList<>();
        if (accept("\\in")) {
            return List.of(membership(first));
        }
        for (Expr left = first; RELATIONS.containsKey(peek()); ) {
            Operator relation = requireNonNull(RELATIONS.get(input.take().text()));
            if (relation == Operator.EQUAL && input.ahead(6).matches("\\\\bar\\{[0-9]+,.*") && accept("\\bar")) {
                List<List<Tex>> ends = Input.split(input.argument(), ",");
                return List.of(between(left, inner(ends.get(0)), Optional.of(inner(ends.get(ends.size() - 1)))));
            }
            Expr right = sum();
            links.add(Expr.of(relation, left, right));
            left = right;
        }
        return links;
    }

    private Expr membership(Expr name) {
        if (!peek().equals("\\{")) {
            throw new BadInputException("only a set that lists its members is read");
        }
        return among(name, Input.split(input.until(input.take(), "\\}"), ","), doubts);
    }

    private static Expr between(Expr name, Expr from, Optional<Expr> to) {
        Expr above = Expr.of(Operator.GREATER_OR_EQUAL, name, from);
        return to.filter(end -> !end.is(Operator.INFINITY))
                .map(end -> Expr.of(Operator.AND, above, Expr.of(Operator.LESS_OR_EQUAL, name, end)))
                .orElse(above);
    }

    /** That a name is one of some values, between which dots may stand for steps of 1. */
    static Expr among(Expr name, List<List<Tex>> items, List<String> doubts) {
        FormulaReader reader = new FormulaReader(List.of(), doubts);
        List<List<List<Tex>>> sides = new ArrayList<>(List.of(new ArrayList<>()));
        items.forEach(item -> {
            List<List<Tex>> pieces = Input.split(item, "\\dots");
            for (int k = 0; k < pieces.size(); k++) {
                sides.addAll(k > 0 ? List.of(new ArrayList<>()) : List.of());
                sides.get(sides.size() - 1).addAll(pieces.get(k).isEmpty() ? List.of() : List.of(pieces.get(k)));
            }
        });
        List<Expr> listed = Vectors.map(sides.get(0), reader::inner);
        if (listed.isEmpty() || sides.size() > 2 || listed.stream().anyMatch(Expr::isCondition)) {
            throw new BadInputException("its dots are not read");
        }
        if (sides.size() == 1) {
            return Expr.joined(Operator.OR, Vectors.map(listed, value -> Expr.of(Operator.EQUAL, name, value)));
        }
        if (listed.size() > 1
                && listed.get(0) instanceof Expr.Literal first
                && listed.get(1) instanceof Expr.Literal second
                && !second.value().subtract(first.value()).equals(Rational.ONE)) {
            throw new BadInputException("its list does not go in steps of 1");
        }
        return between(
                name,
                listed.get(0),
                sides.get(1).stream().reduce((earlier, later) -> later).map(reader::inner));
    }

    /** A number, or relations that words may join. */
    private Expr condition() {
        Expr first = sum();
        List<Expr> links = chain(first);
        Expr read = links.isEmpty() ? first : Expr.joined(Operator.AND, links);
        return accept("\"and")
                ? Expr.of(Operator.AND, read, deeper(this::condition))
                : accept("\"or") ? Expr.of(Operator.OR, read, deeper(this::condition)) : read;
    }

    private Expr deeper(Supplier<Expr> rule) {
        if (++depth > DEPTH_LIMIT) {
            throw new BadInputException("it is nested deeper than the limit of " + DEPTH_LIMIT + " levels");
        }
        Expr read = rule.get();
        depth--;
        return read;
    }

    Expr sum() {
        List<Expr> terms = new ArrayList<>();
        do {
            terms.add(signed());
        } while (peek().equals("+") || peek().equals("-"));
        return terms.size() == 1 ? terms.get(0) : new Expr.Operation(Operator.ADD, List.copyOf(terms));
    }

    private Expr signed() {
        accept("+");
        return accept("-") ? Expr.of(Operator.NEGATE, deeper(this::signed)) : product();
    }

    Expr product() {
        Expr product = run();
        for (int count = 0; count < DEPTH_LIMIT && peek().matches("\\\\cdot|\\*|/"); count++) {
            boolean divides = input.take().is("/");
            Expr next = accept("-") ? run().negated() : run();
            if (divides
                    && (next.is(Operator.MULTIPLY)
                            || Mention.of(next)
                                    .filter(name -> name.indices().isEmpty()
                                            && !name.arguments().isEmpty())
                                    .isPresent())) {
                doubts.add("it is not clear where the divisor " + Mention.print(next) + " ends");
            }
            product = divides ? Expr.of(Operator.DIVIDE, product, next) : Expr.product(List.of(product, next));
        }
        if (input.ahead(2).equals("|_") && !inBars && accept("|") && accept("_")) {
            Expr place = inner(input.argument());
            return Constructs.limit(product, place.is(Operator.EQUAL) ? place.operands() : List.of());
        }
        return product;
    }

    /** Factors with nothing between them. */
    private Expr run() {
        List<Expr> factors = new ArrayList<>(List.of(deeper(this::power)));
        while (!ENDING.matcher(peek()).matches()
                && !RELATIONS.containsKey(peek())
                && !peek().matches("\\\\in|\\*")
                && !(peek().equals("|") && (inBars || input.ahead(2).equals("|_")))
                && !(inIntegral && input.ahead(5).matches("d[a-z].*|\\\\mathrm\\{d\\}.*"))) {
            factors.add(deeper(this::power));
        }
        return Expr.product(factors);
    }

    private Expr power() {
        Expr base = primary();
        for (int count = 0; count < 3 && peek().matches("[!^]"); count++) {
            base = input.take().is("!") ? Expr.of(Operator.FACTORIAL, base) : raised(base, input.argument());
        }
        return base;
    }

    Expr raised(Expr base, List<Tex> exponent) {
        String written = Tex.join(exponent);
        return written.equals("+")
                ? Expr.of(Operator.MAX, base, Expr.of(0))
                : Expr.of(Operator.POWER, base, written.equals("\\top") ? Expr.name("T") : inner(exponent));
    }

    private Expr primary() {
        String next = peek();
        if (next.matches("[0-9.]")) {
            return number();
        }
        if (input.ahead(9).equals("\\{\\begin{array}")) {
            input.take();
            input.take();
            return constructs.environment(true);
        }
        if (CLOSING.containsKey(next)) {
            List<Expr> inside = bracket();
            return inside.size() == 1 ? Expr.of(Operator.ADD, inside.get(0)) : Constructs.matrix(List.of(inside));
        }
        if (next.matches("[A-Za-z]|\"[A-Za-z]\\w*")
                || FONT.matcher(next).matches()
                || next.matches("\\\\(hat|bar|tilde|Pr|det)")
                || (next.startsWith("\\")
                        && Name.of(next.substring(1).replaceFirst("^var", "")).isGreek())) {
            return letters.mention(letters.stem());
        }
        if (input.ahead(8).matches("_\\{?[12]\\}?F_.*")) {
            return hypergeometric();
        }
        Optional<Operator> function = Operator.spelt(next.replace("\\", ""), Operator.Form.FUNCTION)
                .filter(any -> next.matches("\\\\(exp|log|sin|cos|min|max)"));
        if (function.isPresent() && accept(next)) {
            return function(function.get());
        }
        BadInputException unknown = unexpected();
        return switch (input.take().text()) {
            case "\\frac" -> constructs.fraction(input.argument(), input.argument());
            case "\\binom" -> Expr.of(Operator.BINOMIAL, inner(input.argument()), inner(input.argument()));
            case "\\sqrt" -> {
                Optional<Expr> degree = input.option().map(this::inner);
                Expr radicand = inner(input.argument());
                yield degree.map(k -> Expr.of(Operator.POWER, radicand, Expr.of(Operator.DIVIDE, Expr.of(1), k)))
                        .orElse(Expr.of(Operator.SQRT, radicand));
            }
            case "\\infty" -> Expr.of(Operator.INFINITY);
            case "\\lfloor" -> Expr.of(Operator.FLOOR, closed(sum(), "\\rfloor"));
            case "\\lceil" ->
                Expr.of(Operator.FLOOR, closed(sum(), "\\rceil").negated()).negated();
            case "|" -> {
                inBars = true;
                Expr inside = closed(sum(), "|");
                inBars = false;
                yield Expr.of(Operator.ABS, inside);
            }
            case "\\sum" -> constructs.series(Operator.SUM);
            case "\\prod" -> constructs.series(Operator.PRODUCT);
            case "\\int" -> constructs.integral();
            case "\\lim" -> {
                expect("_");
                String side = "\\^?\\{?[-+]\\}?$";
                List<Expr> place = Vectors.map(
                        Input.split(input.argument(), "\\to"),
                        part -> inner(Tex.of(Text.of(Tex.join(part).replaceFirst(side, "")))));
                yield Constructs.limit(product(), place);
            }
            case "\\begin" -> constructs.environment(false);
            default -> throw unknown;
        };
    }

    private Expr closed(Expr inside, String closing) {
        expect(closing);
        return inside;
    }

    private Expr number() {
        StringBuilder digits = new StringBuilder();
        while (input.peek().matches("[0-9.]")) {
            digits.append(input.take().text());
        }
        if (!digits.toString().matches("[0-9]*\\.?[0-9]+")) {
            throw new BadInputException(Text.quote(digits.toString()) + " is no number");
        }
        if (digits.indexOf(".") >= 0 && input.ahead(11).matches("\\\\cdot10\\^(\\{-?[0-9]{1,4}\\}|[0-9]).*")) {
            IntStream.range(0, 4).forEach(k -> input.take());
            digits.append('e').append(input.word());
        }
        return new Expr.Literal(Rational.of(new BigDecimal(digits.toString())), digits.toString());
    }

    /** The items in the bracket that opens here. */
    List<Expr> bracket() {
        String closing = requireNonNull(CLOSING.get(input.take().text()));
        boolean barred = inBars;
        inBars = false;
        List<Expr> items = new ArrayList<>();
        do {
            items.add(condition());
        } while (accept(",", ";"));
        inBars = barred;
        expect(closing);
        return items;
    }

    Expr function(Operator function) {
        List<Expr> arguments = CLOSING.containsKey(peek()) ? bracket() : List.of(run());
        if (arguments.get(0).is(Operator.MULTIPLY) && arguments.size() == 1 && function != Operator.EXP) {
            doubts.add("it is not clear where the argument of " + function.spelling() + " ends");
        }
        return checked(function, arguments);
    }

    private static Expr checked(Operator function, List<Expr> arguments) {
        if (function.arity() == 0 ? arguments.size() < 2 : arguments.size() != function.arity()) {
            throw new BadInputException(function.spelling() + " is not read with " + arguments.size() + " arguments");
        }
        return new Expr.Operation(function, arguments);
    }

    private Expr hypergeometric() {
        input.take();
        Operator function = input.word().equals("1") ? Operator.HYP1F1 : Operator.HYP2F1;
        expect("F");
        expect("_");
        if (!input.word().equals("1") || !CLOSING.containsKey(peek())) {
            throw unexpected();
        }
        return checked(function, bracket());
    }
}
