package org.qderive.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.advice.Conventions;
import org.qderive.answer.Answer;
import org.qderive.answer.Answers;
import org.qderive.answer.Enclosure;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.solver.Algorithm;
import org.qderive.formula.Atom;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Digits;
import org.qderive.math.number.Rational;
import org.qderive.model.file.Source;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.theory.Methods;
import org.qderive.work.OutOfAllowanceException;
import org.qderive.work.Supervisor;
import org.qderive.work.Work;

/**
 * Some expressions at every point of one or two sweeps.
 *
 * @param fixed the equations that give the other parameters their values
 * @param doubts the warnings about the sweeps themselves
 */
public record Tabulation(
        Optional<String> title,
        Vocabulary vocabulary,
        List<Expr> fixed,
        List<String> names,
        List<Question> questions,
        List<Row> rows,
        int digits,
        List<String> doubts) {

    /** The values of the parameters, and of the expressions there. */
    public record Row(List<Rational> point, List<Cell> cells, List<String> warnings) {}

    /** Each point is a study of its own, so the points can be shared between the processors. */
    public static Tabulation of(
            Source source, Algorithm method, List<Sweep> sweeps, List<String> expressions, int digits, Work work) {
        List<String> names = Vectors.map(sweeps, Sweep::name);
        if (expressions.isEmpty()
                || names.isEmpty()
                || names.size() > 2
                || Set.copyOf(names).size() < names.size()) {
            throw new BadInputException("a table needs an expression, and one parameter to vary or two different ones");
        }
        source.settings().stream()
                .flatMap(setting -> Parser.nameIn(Text.of(setting.split("=", -1)[0])).stream())
                .filter(names::contains)
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(
                            Text.quote(name) + " is given twice, by --set and by --vary. Remove one");
                });
        List<List<Rational>> points = points(sweeps);
        Function<List<Rational>, Study> studies = point -> {
            Source set = source;
            for (int k = 0; k < names.size(); k++) {
                set = set.with(names.get(k) + "=" + point.get(k));
            }
            return Methods.study(set, method, work.part());
        };
        Study first = studies.apply(points.get(0));
        List<Question> questions = Vectors.map(expressions, expression -> first.ask(Text.of(expression)));
        Set<String> used = first.namesUsedWith(questions);
        names.stream().filter(name -> !used.contains(name)).findFirst().ifPresent(name -> {
            throw new BadInputException(
                            "the model has no name " + Text.quote(name) + ". " + Suggestions.among(name, used))
                    .at("--vary");
        });
        first.requireSettingsUsed(questions);
        List<Row> rows = inParallel(points, work, point -> {
            try {
                Study study = studies.apply(point);
                List<Question> asked = Vectors.map(expressions, expression -> study.ask(Text.of(expression)));
                Stream<String> conventions = study.conventions(asked).stream()
                        .map(equation -> "here " + ExprPrinter.print(equation).replace(" == ", " = "));
                return new Row(
                        point,
                        Vectors.map(asked, question -> cell(study, question, digits)),
                        Stream.concat(Conventions.allWarnings(study, asked).stream(), conventions)
                                .toList());
            } catch (BadInputException failure) {
                throw new BadInputException("at " + describe(names, point) + ": " + failure.getMessage());
            } catch (OutOfAllowanceException failure) {
                throw new TooLargeException("at " + describe(names, point) + ": " + failure.getMessage());
            }
        });
        List<Expr> fixed = first.definitions().stream()
                .filter(definition -> Collections.disjoint(definition.operand(0).freeNames(), names))
                .toList();
        List<String> doubts =
                sweeps.stream().flatMap(sweep -> sweep.warning().stream()).toList();
        return new Tabulation(first.file().title(), first.vocabulary(), fixed, names, questions, rows, digits, doubts);
    }

    private static List<List<Rational>> points(List<Sweep> sweeps) {
        List<Rational> outer = sweeps.get(0).values();
        if (sweeps.size() == 1) {
            return Vectors.map(outer, List::of);
        }
        List<Rational> inner = sweeps.get(1).values();
        return Vectors.of(
                Sweep.requireFew(BigInteger.valueOf((long) outer.size() * inner.size())),
                k -> List.of(outer.get(k / inner.size()), inner.get(k % inner.size())));
    }

    private static String describe(List<String> names, List<Rational> point) {
        return String.join(", ", Vectors.of(names.size(), k -> names.get(k) + " = " + point.get(k)));
    }

    private static Cell cell(Study study, Question question, int digits) {
        Optional<String> symbol = Stream.concat(
                        study.symbols().stream().map(Atom::name), question.free().keySet().stream())
                .findFirst();
        try {
            Answers answers = new Answers(study, digits);
            if (symbol.isPresent()) {
                return despite(symbol.get(), study, answers, question);
            }
            if (question.expression().isCondition()
                    || !question.expression().words().isEmpty()) {
                return new Cell.Word(
                        ExprPrinter.print(answers.to(question).exact().orElseThrow()));
            }
            Enclosure value = question.text().blame(() -> answers.enclose(question, false));
            return new Cell.Figure(value.real(), value.imaginary());

        } catch (NoResultException | UndecidedException failure) {
            return new Cell.Missing(
                    failure instanceof NoResultException ? "no-result" : "undecided",
                    String.valueOf(failure.getMessage()));
        }
    }

    /** A value may be a number although the model has a symbol left, as L is where only the load is given. */
    private static Cell despite(String symbol, Study study, Answers answers, Question question) {
        Supplier<BadInputException> noNumber = () -> new BadInputException(Text.quote(symbol)
                + " has no value, and a table holds numbers. Give it one with --set " + symbol + "=VALUE");
        try {
            Answer answer = answers.to(question);
            return answer.real()
                    .filter(real ->
                            answer.conditions().isEmpty() && study.conditions().isEmpty())
                    .map(real -> new Cell.Figure(real, answer.imaginary()))
                    .orElseThrow(noNumber);
        } catch (UndecidedException | TooLargeException | OutOfAllowanceException noFormula) {
            throw noNumber.get();
        }
    }

    private static List<Row> inParallel(List<List<Rational>> points, Work work, Function<List<Rational>, Row> task) {
        ExecutorService pool =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work::newThread);
        try {
            List<Row> rows = new ArrayList<>();
            for (Future<Row> row : Vectors.map(
                    points,
                    point -> pool.submit(() -> {
                        Work.checkpoint();
                        return task.apply(point);
                    }))) {
                Work.report("working out the points", rows.size(), points.size());
                rows.add(row.get());
            }
            return List.copyOf(rows);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new UndecidedException("the table was interrupted");
        } catch (ExecutionException failed) {
            throw Supervisor.causeOf(failed);
        } finally {
            // The threads end at their next checkpoint, once the work has been cancelled.
            pool.shutdown();
        }
    }

    /** A parameter's value: exactly if its decimals end, and otherwise to the table's digits. */
    public String decimal(Rational value) {
        BigDecimal figure = value.round(new MathContext(Math.max(digits, value.bitLength())));
        return Rational.of(figure).equals(value)
                ? Digits.format(figure.scale() < 0 ? figure.setScale(0) : figure)
                : Digits.of(value, digits).decimal();
    }

    /** The model's warnings, and for each kind of missing cell the first reason. */
    public List<String> warnings() {
        Map<String, String> reasons = new LinkedHashMap<>();
        rows.forEach(row -> row.cells.forEach(cell -> {
            if (cell instanceof Cell.Missing missing) {
                reasons.putIfAbsent(
                        missing.text(),
                        "the first cell marked " + missing.text() + " is at " + describe(names, row.point) + ": "
                                + missing.reason());
            }
        }));
        Stream<String> ofRows =
                rows.stream().flatMap(row -> row.warnings.stream()).distinct();
        return Vectors.concat(
                doubts, Stream.concat(ofRows, reasons.values().stream()).toList());
    }
}
