package org.qderive.paper.reading;

import java.util.ArrayList;
import org.qderive.failure.BadInputException;
import java.math.BigDecimal;
import org.qderive.language.expression.Expr;
import java.util.HashMap;
import org.qderive.paper.tex.Input;
import java.util.stream.IntStream;
import org.qderive.paper.tex.Layout;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.function.Predicate;
import org.qderive.math.number.Rational;
import java.util.stream.Stream;
import java.util.function.Supplier;
import org.qderive.paper.tex.Tex;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import static java.util.Objects.requireNonNull;
/**
 * Reads a relation by recursive descent. Unlike the parser of claims it knows no names, since a paper may define one after using it.
 * So a bracket after a name is taken for its argument, and every other bracket is kept, as a sum of one term.
 */
public final class FormulaReader {
    /** The value of a case that the author leaves out. */
    public static final Expr UNDEFINED = Expr.of(Operator.DIVIDE, Expr.of(1), Expr.of(0));

    /** The index of a sum that names none, and the bounds of one that has none. */
    public static final Expr UNSTATED = Expr.name("…");

    private static final int DEPTH_LIMIT = 60;
    private static final Map<String, Operator> RELATIONS = Map.of(
            "=", Operator.EQUAL, "\\equiv", Operator.EQUAL, "<", Operator.LESS, ">", Operator.GREATER, "\\le", Operator.LESS_OR_EQUAL,
            "\\ge", Operator.GREATER_OR_EQUAL, "\\ne", Operator.NOT_EQUAL, "\\approx", Operator.PRINTS_AS);
    private static final Map<String, String> CLOSING = Map.of("(", ")", "[", "]", "\\{", "\\}");
    private static final Pattern FONT = Pattern.compile("\\\\(?:math(?:rm|it|sf|bb|bbm|ds|cal|scr|bf)|operatorname|bm|boldsymbol|vec)");
    private static final Pattern ENDING = Pattern.compile("|[-+,;:)\\]}&/]|\\\\(?:\\}|rfloor|rceil|cdot|to)|\"(?:and|or)");
    private static final Pattern DERIVATIVE = Pattern.compile("(?:d|\\\\partial|\\\\mathrm\\{d\\}|\\{\\\\rm d\\})(?:\\^\\{?([1-9])\\}?)?(.*)");

    private final Input input;
    private final List<String> doubts;
    private int depth;
    private boolean inBars;
    private boolean inIntegral;

    FormulaReader(List<Tex> tokens, List<String> doubts) {
        input = new Input(tokens);
        this.doubts = doubts;
    }

    /** A formula that is one expression, such as the head of a column. */
    public static Expr expression(List<Tex> tokens) {
        return new FormulaReader(List.of(), new ArrayList<>()).inner(tokens);
    }

    private FormulaReader nested(List<Tex> tokens) {
        FormulaReader reader = new FormulaReader(tokens, doubts);
        reader.depth = depth + 1;
        return reader;
    }

    private Expr inner(List<Tex> tokens) {
        FormulaReader reader = nested(tokens);
        return reader.ended(reader.condition());
    }

    private <T> T ended(T read) {
        if (!peek().isEmpty()) {
            throw unexpected();
        }
        return read;
    }

    private BadInputException unexpected() {
        return new BadInputException(peek().isEmpty() ? "it ends too early" : Text.quote(peek().replace(Layout.WORD, "")) + " is not read in this place");
    }

    /** The next token. Braces that TeX would not show are dropped, unless they carry a power or hold a fraction. */
    private String peek() {
        while (input.peek().equals("{")) {
            Tex brace = input.take();
            List<Tex> inside = input.until(brace, "}");
            List<List<Tex>> halves = Input.split(inside, "\\over", "\\choose");
            String first = inside.isEmpty() ? "" : inside.get(0).text();
            if (halves.size() == 2) {
                input.putBack(command(brace, inside.get(halves.get(0).size()).is("\\over") ? "\\frac" : "\\binom", halves));
            } else if (first.matches("\\\\(rm|it|bf|cal|sf)")) {
                input.putBack(command(brace, "\\math" + first.substring(1), List.of(inside.subList(1, inside.size()))));
            } else if (input.peek().equals("^") && inside.stream().anyMatch(Layout::isOperator) && !inside.get(0).is("(")) {
                input.putBack(Stream.of(List.of(brace.as("(")), inside, List.of(brace.as(")"))).flatMap(List::stream).toList());
            } else {
                input.putBack(inside);
            }
        }
        return input.peek();
    }

    private static List<Tex> command(Tex place, String name, List<List<Tex>> arguments) {
        List<Tex> tokens = new ArrayList<>(List.of(place.as(name)));
        arguments.forEach(argument -> Stream.of(List.of(place.as("{")), argument, List.of(place.as("}"))).forEach(tokens::addAll));
        return tokens;
    }

    private boolean accept(String... texts) {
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
        return to.filter(end -> !end.is(Operator.INFINITY)).map(end -> Expr.of(Operator.AND, above, Expr.of(Operator.LESS_OR_EQUAL, name, end))).orElse(above);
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
        if (listed.size() > 1 && listed.get(0) instanceof Expr.Literal first && listed.get(1) instanceof Expr.Literal second
                && !second.value().subtract(first.value()).equals(Rational.ONE)) {
            throw new BadInputException("its list does not go in steps of 1");
        }
        return between(name, listed.get(0), sides.get(1).stream().reduce((earlier, later) -> later).map(reader::inner));
    }

    /** A number, or relations that words may join. */
    private Expr condition() {
        Expr first = sum();
        List<Expr> links = chain(first);
        Expr read = links.isEmpty() ? first : Expr.joined(Operator.AND, links);
        return accept("\"and") ? Expr.of(Operator.AND, read, deeper(this::condition)) : accept("\"or") ? Expr.of(Operator.OR, read, deeper(this::condition)) : read;
    }

    private Expr deeper(Supplier<Expr> rule) {
        if (++depth > DEPTH_LIMIT) {
            throw new BadInputException("it is nested deeper than the limit of " + DEPTH_LIMIT + " levels");
        }
        Expr read = rule.get();
        depth--;
        return read;
    }

    private Expr sum() {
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

    private Expr product() {
        Expr product = run();
        for (int count = 0; count < DEPTH_LIMIT && peek().matches("\\\\cdot|\\*|/"); count++) {
            boolean divides = input.take().is("/");
            Expr next = accept("-") ? run().negated() : run();
            if (divides && (next.is(Operator.MULTIPLY) || Mention.of(next).filter(name -> name.indices().isEmpty() && !name.arguments().isEmpty()).isPresent())) {
                doubts.add("it is not clear where the divisor " + Mention.print(next) + " ends");
            }
            product = divides ? Expr.of(Operator.DIVIDE, product, next) : Expr.product(List.of(product, next));
        }
        if (input.ahead(2).equals("|_") && !inBars && accept("|") && accept("_")) {
            Expr place = inner(input.argument());
            return limit(product, place.is(Operator.EQUAL) ? place.operands() : List.of());
        }
        return product;
    }

    /** Factors with nothing between them. */
    private Expr run() {
        List<Expr> factors = new ArrayList<>(List.of(deeper(this::power)));
        while (!ENDING.matcher(peek()).matches() && !RELATIONS.containsKey(peek()) && !peek().matches("\\\\in|\\*")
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

    private Expr raised(Expr base, List<Tex> exponent) {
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
        if ( input.ahead(9).equals("\\{\\begin{array}")) {
            input.take();
            input.take();
            return environment(true);
        }
        if (CLOSING.containsKey(next)) {
            List<Expr> inside = bracket();
            return inside.size() == 1 ? Expr.of(Operator.ADD, inside.get(0)) : matrix(List.of(inside));
        }
        if (next.matches("[A-Za-z]|\"[A-Za-z]\\w*") || FONT.matcher(next).matches() || next.matches("\\\\(hat|bar|tilde|Pr|det)")
                || (next.startsWith("\\") && Name.of(next.substring(1).replaceFirst("^var", "")).isGreek())) {
            return mention(stem());
        }
        if (input.ahead(8).matches("_\\{?[12]\\}?F_.*")) {
            return hypergeometric();
        }
        Optional<Operator> function = Operator.spelt(next.replace("\\", ""), Operator.Form.FUNCTION).filter(any -> next.matches("\\\\(exp|log|sin|cos|min|max)"));
        if (function.isPresent() && accept(next)) {
            return function(function.get());
        }
        BadInputException unknown = unexpected();
        return switch (input.take().text()) {
            case "\\frac" -> fraction(input.argument(), input.argument());
            case "\\binom" -> Expr.of(Operator.BINOMIAL, inner(input.argument()), inner(input.argument()));
            case "\\sqrt" -> {
                Optional<Expr> degree = input.option().map(this::inner);
                Expr radicand = inner(input.argument());
                yield degree.map(k -> Expr.of(Operator.POWER, radicand, Expr.of(Operator.DIVIDE, Expr.of(1), k))).orElse(Expr.of(Operator.SQRT, radicand));
            }
            case "\\infty" -> Expr.of(Operator.INFINITY);
            case "\\lfloor" -> Expr.of(Operator.FLOOR, closed(sum(), "\\rfloor"));
            case "\\lceil" -> Expr.of(Operator.FLOOR, closed(sum(), "\\rceil").negated()).negated();
            case "|" -> {
                inBars = true;
                Expr inside = closed(sum(), "|");
                inBars = false;
                yield Expr.of(Operator.ABS, inside);
            }
            case "\\sum" -> series(Operator.SUM);
            case "\\prod" -> series(Operator.PRODUCT);
            case "\\int" -> integral();
            case "\\lim" -> {
                expect("_");
                String side = "\\^?\\{?[-+]\\}?$";
                List<Expr> place = Vectors.map(Input.split(input.argument(), "\\to"), part -> inner(Tex.of(Text.of(Tex.join(part).replaceFirst(side, "")))));
                yield limit(product(), place);
            }
            case "\\begin" -> environment(false);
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
    private List<Expr> bracket() {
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

    private Expr function(Operator function) {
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

    /** A letter with its accents. A bold or calligraphic one is another name, but an upright one is not. */
    private String stem() {
        Tex token = input.take();
        String name = token.text().replaceFirst("^(\\\\var|\\\\|\")", "");
        if (!token.is("\\hat", "\\bar", "\\tilde") && !FONT.matcher(token.text()).matches()) {
            return name;
        }
        input.accept("*");
        List<Tex> inside = input.argument();
        int end = IntStream.range(0, inside.size()).filter(k -> inside.get(k).is("_")).findFirst().orElse(inside.size());
        input.putBack(inside.subList(end, inside.size()));
        String letter = Tex.join(inside.subList(0, end)).replaceAll("\\\\math[a-z]+|\\\\var|[\\\\{} ]", "");
        if (!letter.matches("[A-Za-z]+|1")) {
            throw new BadInputException(Text.quote(Tex.join(inside)) + " is no letter that " + token.text() + " could mark");
        }
        String mark = name.matches("hat|bar|tilde") ? name : name.matches("mathbf|bm|boldsymbol|vec") ? "bold" : name.matches("mathcal|mathscr") ? "cal" : "";
        return mark.isEmpty() || letter.matches("[EP1]") ? letter : letter + "_" + mark;
    }

    private Expr mention(String letter) {
        String stem = letter;
        List<Expr> indices = List.of();
        int primes = 0;
        Optional<List<Tex>> exponent = Optional.empty();
        while (input.peek().matches("[_']") || (input.peek().equals("^") && exponent.isEmpty())) {
            Tex mark = input.take();
            List<Tex> script = mark.is("'") ? List.of(mark) : script();
            String written = Tex.join(script).replace("\\prime", "'");
            if (mark.is("_")) {
                indices = indices(script);
            } else if (written.matches("'+")) {
                primes += written.length();
            } else if (written.matches("\\([1-9]\\)") && input.ahead(9).matches("(_.|_\\{.*\\})?\\{?\\(.*")) {
                primes += written.charAt(1) - '0';
            } else if (written.equals("*")) {
                stem += "_star";
            } else if (written.startsWith("(") && written.indexOf(')') == written.length() - 1 && written.length() <= 3) {
                throw new BadInputException("the superscript " + written + " may be no power");
            } else {
                exponent = Optional.of(script);
            }
        }
        Optional<Operator> function = Operator.spelt(stem, Operator.Form.FUNCTION).filter(named -> !new Expr.Operation(named, List.of()).bindsName() && named != Operator.IF && named != Operator.DIFF);
        if (function.isPresent() && indices.isEmpty() && exponent.isEmpty()) {
            return function(function.get());
        }
        // In G^2(z) the bracket is an argument, and in ρ^n(1 − ρ) a factor.
        boolean called = (peek().equals("(") || (CLOSING.containsKey(peek()) && stem.matches("[EP1]|Pr|Prob|Var")))
                && (exponent.isEmpty() || input.ahead(3).matches("\\([stz]\\)"));
        Expr name = new Mention(stem, indices, primes, called ? bracket() : List.of()).expression();
        return exponent.map(power -> raised(called ? Expr.of(Operator.ADD, name) : name, power)).orElse(name);
    }

    /** TeX takes a command together with its argument for a script, as in x_\mathrm{a}. */
    private List<Tex> script() {
        return FONT.matcher(input.peek()).matches() ? Vectors.concat(List.of(input.take()), input.argument()) : input.argument();
    }

    private List<Expr> indices(List<Tex> subscript) {
        String run = Tex.join(subscript).replaceAll("\\\\(mathrm|mathit|rm)\\b|[{}\" ]", "");
        if (run.matches("[A-Za-z0-9]+")) {
            return List.of(Mention.index(run));
        }
        if (Layout.hasRelation(subscript) || run.startsWith("\\")  && !run.matches("\\\\[A-Za-z]+.*")) {
            return List.of(inner(subscript));
        }
        List<Tex> parted = run.matches("\\\\cdot[a-z0-9]") ? List.of(subscript.get(0), subscript.get(0).as(","), subscript.get(1)) : subscript;
        List<Tex> bare = run.matches("\\([^()]*,[^()]*\\)") ? parted.subList(1, parted.size() - 1) : parted;
        return Vectors.map(Input.split(bare, ",", ";"), part -> Tex.join(part).matches("\\\\cdot|\\\\bullet|\\.") ? Mention.ANY : inner(part));
    }

    private Expr fraction(List<Tex> above, List<Tex> below) {
        Matcher top = DERIVATIVE.matcher(Tex.join(above));
        Matcher bottom = DERIVATIVE.matcher(Tex.join(below));
        if (!top.matches() || !bottom.matches() || !bottom.group(2).matches(" ?([a-z]|\\\\[a-z]+)(\\^\\{?[1-9]\\}?)?")) {
            return Expr.of(Operator.ADD, Expr.of(Operator.DIVIDE, inner(above), inner(below)));
        }
        Expr term = top.group(2).isEmpty() ? product() : inner(Layout.clean(Tex.of(Text.of(top.group(2)))));
        return Expr.of(
                Operator.DIFF,
                term,
                Expr.name(bottom.group(2).replaceAll("\\^.*|[\\\\ ]", "")),
                Expr.of(top.group(1) == null ? 1 : Long.parseLong(top.group(1))));
    }

    private static Expr limit(Expr term, List<Expr> place) {
        if (place.size() != 2 || !(place.get(0) instanceof Expr.Variable)) {
            throw new BadInputException("it is not clear at which value of which letter something is taken");
        }
        return Expr.of(Operator.LIMIT, term, place.get(0), place.get(1));
    }

    private Map<String, List<Tex>> bounds() {
        Map<String, List<Tex>> bounds = new HashMap<>();
        while (input.peek().matches("[_^]")) {
            bounds.put(input.take().text(), input.argument());
        }
        return bounds;
    }

    private Expr series(Operator operator) {
        Map<String, List<Tex>> bounds = bounds();
        Expr below = Optional.ofNullable(bounds.get("_")).map(this::inner).orElse(UNSTATED);
        Optional<Expr> above = Optional.ofNullable(bounds.get("^")).map(this::inner).map(end -> end.is(Operator.EQUAL) ? end.operand(1) : end);
        List<Expr> range;
        if (below instanceof Expr.Variable) {
            range = List.of(below, UNSTATED, above.orElse(UNSTATED));
        } else if (below.is(Operator.AND) && below.operands().size() == 2 && below.operands().stream().allMatch(link -> link.is(Operator.LESS_OR_EQUAL))) {
            range = List.of(below.operand(0).operand(1), below.operand(0).operand(0), below.operand(1).operand(1));
        } else if (below.is(Operator.GREATER_OR_EQUAL) || below.is(Operator.GREATER) || (below.is(Operator.EQUAL) && above.isPresent())) {
            Expr from = below.is(Operator.GREATER) ? Expr.sum(List.of(below.operand(1), Expr.of(1))) : below.operand(1);
            range = List.of(below.operand(0), from, above.orElse(Expr.of(Operator.INFINITY)));
        } else if (below.is(Operator.NOT_EQUAL) && below.operand(0) instanceof Expr.Variable && operator == Operator.SUM) {
            return Expr.of(operator, Expr.of(Operator.IF, below, product(), Expr.of(0)), below.operand(0), UNSTATED, UNSTATED);
        } else {
            range = List.of(below);
        }
        if (!(range.get(0) instanceof Expr.Variable)) {
            throw new BadInputException("the range of a sum or product is not read");
        }
        return new Expr.Operation(operator, Vectors.concat(List.of(product()), range));
    }

    private Expr integral() {
        Map<String, List<Tex>> bounds = bounds();
        if (bounds.size() < 2) {
            throw new BadInputException("an integral needs both its bounds");
        }
        boolean outer = inIntegral;
        inIntegral = true;
        Expr term = sum();
        inIntegral = outer;
        if (peek().isEmpty() || !stem().equals("d") || peek().isEmpty()) {
            throw new BadInputException("an integral must end with its variable, as in dx");
        }
        return Expr.of(Operator.INTEGRAL, term, Expr.name(stem()), inner(requireNonNull(bounds.get("_"))), inner(requireNonNull(bounds.get("^"))));
    }

    /** A matrix or a list of cases, which an array is if a brace leads it. */
    private Expr environment(boolean braced) {
        Tex place = Tex.of(Text.of("\\begin")).get(0);
        String name = input.word();
        if (name.equals("array")) {
            input.argument();
        }
        List<List<List<Tex>>> rows = Input.split(input.environment(place, name), Tex.ROW).stream()
                .filter(row -> !row.isEmpty())
                .map(row -> Input.split(row, "&"))
                .toList();
        if (braced || name.matches("d?cases")) {
            return cases(rows);
        }
        if (!name.matches("array|([pbBv]|small)?matrix") || rows.isEmpty()) {
            throw new BadInputException("the environment " + Text.quote(name) + " is not read");
        }
        Expr matrix = matrix(Vectors.map(rows, row -> Vectors.map(row, cell -> cell.isEmpty() ? Expr.of(0) : inner(cell))));
        return name.equals("vmatrix") ? Expr.of(Operator.ABS, matrix) : matrix;
    }

    private static Expr matrix(List<List<Expr>> rows) {
        if (rows.stream().map(List::size).distinct().count() > 1) {
            throw new BadInputException("the rows of a matrix differ in length");
        }
        return new Mention(Mention.MATRIX, List.of(Expr.of(rows.get(0).size())), 0, rows.stream().flatMap(List::stream).toList()).expression();
    }

    private Expr cases(List<List<List<Tex>>> rows) {
        Expr rest = UNDEFINED;
        for (int k = rows.size() - 1; k >= 0; k--) {
            List<List<Tex>> cells = rows.get(k);
            List<Clause> tests = Clause.of(cells.stream().skip(1).flatMap(List::stream).toList());
            if (cells.size() < 2 || rows.size() > DEPTH_LIMIT || tests.stream().anyMatch(test -> test.links().isEmpty())) {
                throw new BadInputException("a case needs a value, then &, and then its condition");
            }
            FormulaReader reader = nested(cells.get(0).stream().filter(token -> !token.is("\\quad")).toList());
            Expr value = reader.sum();
            reader.accept(",", ";");
            reader.ended(value);
            rest = tests.isEmpty()
                    ? value
                    : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests.stream().flatMap(test -> test.links().stream()).toList()), value, rest);
        }
        return rest;
    }
}
