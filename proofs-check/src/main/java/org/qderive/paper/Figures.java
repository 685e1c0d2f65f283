package org.qderive.paper;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Clause;
import org.qderive.paper.reading.FormulaReader;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Manuscript;
import org.qderive.paper.tex.Tex;
import org.qderive.study.Study;

/** Judges the figures of a table. Each column gives values to a name, or reports a quantity at the values of its row. */
final class Figures {
    private static final int CELL_LIMIT = 2000;

    /**
     * What the head of a column names.
     *
     * @param given the equations in that head, as in a column for each λ
     */
    private record Column(int index, Expr name, List<Expr> given, boolean computed) {}

    private final Study study;
    private final Supplier<Meaning> readings;
    private final Manuscript.Grid table;
    private final List<Expr> fixed;

    /** For a table with the equations that its caption and its text state. The later ones prevail. */
    Figures(Study study, Supplier<Meaning> readings, Manuscript.Grid table, List<Expr> stated) {
        this.study = study;
        this.readings = readings;
        this.table = table;
        fixed = Stream.concat(stated.stream(), table.caption().stream().flatMap(Figures::links))
                .filter(this::isValue)
                .toList();
    }

    private static Stream<Expr> links(List<Tex> formula) {
        return Clause.of(formula).stream()
                .flatMap(clause -> clause.links().stream()
                        .map(link -> Expr.of(
                                link.is(Operator.EQUAL) ? Operator.EQUAL : Operator.NOT_EQUAL,
                                link.operand(0),
                                clause.links().get(clause.links().size() - 1).operand(1))));
    }

    /** The formulas in the first row of a table. */
    static Stream<Expr> heads(Manuscript.Grid table) {
        return table.rows().stream().limit(1).flatMap(List::stream).flatMap(cell -> expression(cell).stream());
    }

    private static Optional<Expr> expression(List<Tex> cell) {
        try {
            return Optional.of(FormulaReader.expression(cell)).map(Mention::unbracketed);
        } catch (BadInputException words) {
            return Optional.empty();
        }
    }

    private static Optional<Expr> number(List<Tex> cell) {
        return expression(cell)
                .filter(value -> value.freeNames().isEmpty() && !value.hasQuantity() && !value.isCondition());
    }

    private Optional<Expr> meant(Expr written) {
        try {
            return Optional.of(readings.get().of(written, Map.of()));
        } catch (Unplaced phase) {
            return Optional.of(Expr.quantity("phase"));
        } catch (QderiveException unknown) {
            return Optional.empty();
        }
    }

    private boolean isValue(Expr equation) {
        return equation.is(Operator.EQUAL)
                && equation.operand(1).freeNames().isEmpty()
                && meant(equation).filter(meant -> !meant.hasQuantity()).isPresent();
    }

    /** A step for each computed cell, row by row. A table of decimals whose heads are not understood is one step. */
    List<PaperStep> steps() {
        List<List<List<Tex>>> rows = table.rows();
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        if (rows.size() * (long) width > CELL_LIMIT) {
            return List.of(whole("it has more than the limit of " + CELL_LIMIT + " cells"));
        }
        List<List<List<Tex>>> full =
                Vectors.map(rows, row -> Vectors.of(width, k -> k < row.size() ? row.get(k) : List.of()));
        boolean decimals = rows.stream()
                .flatMap(List::stream)
                .anyMatch(cell -> Tex.join(cell).matches("-?[0-9]*\\.[0-9]+.*"));
        return Stream.of(full, Vectors.of(width, k -> Vectors.map(full, row -> row.get(k))))
                .map(this::steps)
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(
                        decimals
                                ? List.of(
                                        whole(
                                                "its heads were not read as parameters and quantities of the model. Say what they mean under 'notation'"))
                                : List.of());
    }

    private PaperStep whole(String reason) {
        return new PaperStep(table.place(), "a table", List.of(), PaperStep.Ruling.skipped(reason));
    }

    private List<PaperStep> steps(List<List<List<Tex>>> rows) {
        List<List<List<Tex>>> heads = rows.stream()
                .takeWhile(row -> row.stream().noneMatch(cell -> number(cell).isPresent()))
                .toList();
        List<Column> columns = IntStream.range(
                        0, heads.isEmpty() ? 0 : heads.get(0).size())
                .boxed()
                .flatMap(k -> column(k, Vectors.map(heads, row -> row.get(k))).stream())
                .toList();
        Map<Expr, Expr> values = new LinkedHashMap<>();
        fixed.forEach(equation -> values.put(equation.operand(0), equation.operand(1)));
        Set<String> given = Stream.concat(
                        values.keySet().stream(), columns.stream().map(Column::name))
                .flatMap(name -> meant(name).stream())
                .filter(name -> Setting.isDirect(study, Expr.of(Operator.EQUAL, name, name)))
                .map(ExprPrinter::print)
                .collect(Collectors.toSet());
        Predicate<Column> follows = column -> column.computed
                || meant(column.name)
                        .filter(name -> !given.contains(ExprPrinter.print(name))
                                && !ExprPrinter.print(name).contains(Meaning.MARK))
                        .filter(name -> given.containsAll(namesIn(name)))
                        .isPresent();
        // A column that is not understood may hold a parameter, if it stands before the results.
        int first =
                columns.stream().filter(follows).mapToInt(Column::index).min().orElse(0);
        List<String> doubts = IntStream.range(0, first)
                .filter(k -> columns.stream().noneMatch(column -> column.index == k)
                        && !Tex.join(heads.get(heads.size() - 1).get(k)).matches("(?i).*(no\\.?|case|row|#)"))
                .mapToObj(k -> "column " + (k + 1) + " was not read, and may set a parameter")
                .toList();
        List<PaperStep> steps = new ArrayList<>();
        for (List<List<Tex>> row : rows.subList(heads.size(), rows.size())) {
            row.stream()
                    .flatMap(Figures::links)
                    .filter(this::isValue)
                    .forEach(equation -> values.put(equation.operand(0), equation.operand(1)));
            columns.stream()
                    .filter(follows.negate())
                    .forEach(
                            column -> number(row.get(column.index)).ifPresent(value -> values.put(column.name, value)));
            boolean readable = columns.stream()
                    .filter(follows.negate())
                    .allMatch(column -> row.get(column.index).isEmpty()
                            || number(row.get(column.index)).isPresent());
            Map<Map<Expr, Expr>, RelationDecider> trials = new HashMap<>();
            columns.stream()
                    .filter(follows)
                    .forEach(column -> number(row.get(column.index)).ifPresent(figure -> {
                        Map<Expr, Expr> own = new LinkedHashMap<>(values);
                        own.remove(column.name);
                        column.given.forEach(equation -> own.put(equation.operand(0), equation.operand(1)));
                        steps.add(cell(
                                column.name,
                                row.get(column.index),
                                figure,
                                own,
                                readable ? doubts : List.of("a value in its row was not read"),
                                trials));
                    }));
        }
        return doubts.isEmpty() || steps.stream().anyMatch(step -> step.ruling().is(PaperStep.Kind.PROVED))
                ? steps
                : List.of();
    }

    private Set<String> namesIn(Expr expression) {
        Map<String, Expr> definitions = new HashMap<>();
        Stream.concat(study.definitions().stream(), study.conventions(List.of(study.ask(expression))).stream())
                .filter(given -> !given.operand(1).freeNames().isEmpty())
                .forEach(given -> definitions.put(ExprPrinter.print(given.operand(0)), given.operand(1)));
        return expression.substitute(definitions).freeNames();
    }

    private Optional<Column> column(int index, List<List<Tex>> heads) {
        List<Expr> given =
                heads.stream().flatMap(Figures::links).filter(this::isValue).toList();
        Stream<List<Tex>> named = Stream.concat(
                IntStream.range(0, heads.size()).mapToObj(k -> heads.get(heads.size() - 1 - k)),
                table.caption().stream()
                        .filter(formula -> !given.isEmpty()
                                && expression(formula)
                                        .flatMap(this::meant)
                                        .filter(Expr::hasQuantity)
                                        .isPresent()));
        boolean estimated =
                heads.stream().anyMatch(head -> Tex.join(head).matches("(?i).*(sim|approx|error|bound|estimat).*"));
        return named.filter(head -> !estimated)
                .flatMap(head -> expression(head).stream())
                .filter(name -> !name.isCondition())
                .flatMap(name -> meant(name).map(meant -> new Column(index, name, given, meant.hasQuantity())).stream())
                .findFirst();
    }

    private PaperStep cell(
            Expr name,
            List<Tex> written,
            Expr figure,
            Map<Expr, Expr> values,
            List<String> doubts,
            Map<Map<Expr, Expr>, RelationDecider> trials) {
        Expr relation = Expr.of(figure.is(Operator.DIVIDE) ? Operator.EQUAL : Operator.PRINTS_AS, name, figure);
        List<Expr> equations = values.entrySet().stream()
                .map(value -> Expr.of(Operator.EQUAL, value.getKey(), value.getValue()))
                .toList();
        PaperStep.Ruling ruling = Judge.guarded(() -> {
            Map<Boolean, List<Expr>> kinds = equations.stream()
                    .collect(Collectors.partitioningBy(
                            equation -> readings.get().running(equation).isEmpty()));
            Map<String, Expr> letters = requireNonNull(kinds.get(false)).stream()
                    .collect(Collectors.toMap(
                            equation -> ExprPrinter.print(equation.operand(0)), equation -> equation.operand(1)));
            RelationDecider decider = trials.computeIfAbsent(
                    values,
                    any -> new RelationDecider(Setting.of(
                            study,
                            Vectors.map(
                                    requireNonNull(kinds.get(true)),
                                    equation -> meant(equation).orElseThrow()))));
            Expr placed = relation.substitute(letters);
            return new Judge(decider, readings.get()::as, Prose.Context.NONE, placed, List.of(), doubts).rule();
        });
        Manuscript.Place place = table.place();
        return new PaperStep(
                new Manuscript.Place(
                        written.get(0).file(),
                        written.get(0).line(),
                        place.label(),
                        place.section(),
                        place.sentence(),
                        ""),
                Tex.join(written),
                Vectors.concat(List.of(relation), equations),
                ruling);
    }
}
