package org.qderive.paper.reading;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.tex.Input;
import org.qderive.paper.tex.Layout;
import org.qderive.paper.tex.Tex;

/** Reads what has parts of its own: fractions and derivatives, sums, integrals, matrices and cases. */
record Constructs(FormulaReader reader) {
    private static final Pattern DERIVATIVE =
            Pattern.compile("(?:d|\\\\partial|\\\\mathrm\\{d\\}|\\{\\\\rm d\\})(?:\\^\\{?([1-9])\\}?)?(.*)");

    Expr fraction(List<Tex> above, List<Tex> below) {
        Matcher top = DERIVATIVE.matcher(Tex.join(above));
        Matcher bottom = DERIVATIVE.matcher(Tex.join(below));
        if (!top.matches()
                || !bottom.matches()
                || !bottom.group(2).matches(" ?([a-z]|\\\\[a-z]+)(\\^\\{?[1-9]\\}?)?")) {
            return Expr.of(Operator.ADD, Expr.of(Operator.DIVIDE, reader.inner(above), reader.inner(below)));
        }
        Expr term =
                top.group(2).isEmpty() ? reader.product() : reader.inner(Layout.clean(Tex.of(Text.of(top.group(2)))));
        return Expr.of(
                Operator.DIFF,
                term,
                Expr.name(bottom.group(2).replaceAll("\\^.*|[\\\\ ]", "")),
                Expr.of(top.group(1) == null ? 1 : Long.parseLong(top.group(1))));
    }

    static Expr limit(Expr term, List<Expr> place) {
        if (place.size() != 2 || !(place.get(0) instanceof Expr.Variable)) {
            throw new BadInputException("it is not clear at which value of which letter something is taken");
        }
        return Expr.of(Operator.LIMIT, term, place.get(0), place.get(1));
    }

    private Map<String, List<Tex>> bounds() {
        Map<String, List<Tex>> bounds = new HashMap<>();
        while (reader.input.peek().matches("[_^]")) {
            bounds.put(reader.input.take().text(), reader.input.argument());
        }
        return bounds;
    }

    Expr series(Operator operator) {
        Map<String, List<Tex>> bounds = bounds();
        Expr below = Optional.ofNullable(bounds.get("_")).map(reader::inner).orElse(FormulaReader.UNSTATED);
        Optional<Expr> above = Optional.ofNullable(bounds.get("^"))
                .map(reader::inner)
                .map(end -> end.is(Operator.EQUAL) ? end.operand(1) : end);
        List<Expr> range;
        if (below instanceof Expr.Variable) {
            range = List.of(below, FormulaReader.UNSTATED, above.orElse(FormulaReader.UNSTATED));
        } else if (below.is(Operator.AND)
                && below.operands().size() == 2
                && below.operands().stream().allMatch(link -> link.is(Operator.LESS_OR_EQUAL))) {
            range = List.of(
                    below.operand(0).operand(1),
                    below.operand(0).operand(0),
                    below.operand(1).operand(1));
        } else if (below.is(Operator.GREATER_OR_EQUAL)
                || below.is(Operator.GREATER)
                || (below.is(Operator.EQUAL) && above.isPresent())) {
            Expr from = below.is(Operator.GREATER) ? Expr.sum(List.of(below.operand(1), Expr.of(1))) : below.operand(1);
            range = List.of(below.operand(0), from, above.orElse(Expr.of(Operator.INFINITY)));
        } else if (below.is(Operator.NOT_EQUAL)
                && below.operand(0) instanceof Expr.Variable
                && operator == Operator.SUM) {
            return Expr.of(
                    operator,
                    Expr.of(Operator.IF, below, reader.product(), Expr.of(0)),
                    below.operand(0),
                    FormulaReader.UNSTATED,
                    FormulaReader.UNSTATED);
        } else {
            range = List.of(below);
        }
        if (!(range.get(0) instanceof Expr.Variable)) {
            throw new BadInputException("the range of a sum or product is not read");
        }
        return new Expr.Operation(operator, Vectors.concat(List.of(reader.product()), range));
    }

    Expr integral() {
        Map<String, List<Tex>> bounds = bounds();
        if (bounds.size() < 2) {
            throw new BadInputException("an integral needs both its bounds");
        }
        boolean outer = reader.inIntegral;
        reader.inIntegral = true;
        Expr term = reader.sum();
        reader.inIntegral = outer;
        if (reader.peek().isEmpty()
                || !reader.letters.stem().equals("d")
                || reader.peek().isEmpty()) {
            throw new BadInputException("an integral must end with its variable, as in dx");
        }
        return Expr.of(
                Operator.INTEGRAL,
                term,
                Expr.name(reader.letters.stem()),
                reader.inner(requireNonNull(bounds.get("_"))),
                reader.inner(requireNonNull(bounds.get("^"))));
    }

    /** A matrix or a list of cases, which an array is if a brace leads it. */
    Expr environment(boolean braced) {
        Tex place = Tex.of(Text.of("\\begin")).get(0);
        String name = reader.input.word();
        if (name.equals("array")) {
            reader.input.argument();
        }
        List<List<List<Tex>>> rows = Input.split(reader.input.environment(place, name), Tex.ROW).stream()
                .filter(row -> !row.isEmpty())
                .map(row -> Input.split(row, "&"))
                .toList();
        if (braced || name.matches("d?cases")) {
            return cases(rows);
        }
        if (!name.matches("array|([pbBv]|small)?matrix") || rows.isEmpty()) {
            throw new BadInputException("the environment " + Text.quote(name) + " is not read");
        }
        Expr matrix = matrix(Vectors.map(
                rows, row -> Vectors.map(row, cell -> cell.isEmpty() ? Expr.of(0) : reader.inner(cell))));
        return name.equals("vmatrix") ? Expr.of(Operator.ABS, matrix) : matrix;
    }

    static Expr matrix(List<List<Expr>> rows) {
        if (rows.stream().map(List::size).distinct().count() > 1) {
            throw new BadInputException("the rows of a matrix differ in length");
        }
        return new Mention(
                        Mention.MATRIX,
                        List.of(Expr.of(rows.get(0).size())),
                        0,
                        rows.stream().flatMap(List::stream).toList())
                .expression();
    }

    private Expr cases(List<List<List<Tex>>> rows) {
        Expr rest = FormulaReader.UNDEFINED;
        for (int k = rows.size() - 1; k >= 0; k--) {
            List<List<Tex>> cells = rows.get(k);
            List<Clause> tests =
                    Clause.of(cells.stream().skip(1).flatMap(List::stream).toList());
            if (cells.size() < 2
                    || rows.size() > FormulaReader.DEPTH_LIMIT
                    || tests.stream().anyMatch(test -> test.links().isEmpty())) {
                throw new BadInputException("a case needs a value, then &, and then its condition");
            }
            FormulaReader cell = reader.nested(
                    cells.get(0).stream().filter(token -> !token.is("\\quad")).toList());
            Expr value = cell.sum();
            cell.accept(",", ";");
            cell.ended(value);
            rest = tests.isEmpty()
                    ? value
                    : Expr.of(
                            Operator.IF,
                            Expr.joined(
                                    Operator.AND,
                                    tests.stream()
                                            .flatMap(test -> test.links().stream())
                                            .toList()),
                            value,
                            rest);
        }
        return rest;
    }
}
