package org.qderive;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.advice.Conventions;
import org.qderive.answer.Answer;
import org.qderive.code.Listing;
import org.qderive.code.Sympy;
import org.qderive.code.Wolfram;
import org.qderive.document.Author;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Results;
import org.qderive.failure.QderiveException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.print.Json;
import org.qderive.print.TextPrinter;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Study;

/** What {@link Qderive#solve} found. */
public final class Solution {

    private final Optional<String> title;
    private final Vocabulary vocabulary;
    private final List<Answer> answers;
    private final List<Expr> conventions;
    private final List<Expr> conditions;

    /** Those of the formulas as text and pages show them, which is in their short forms. */
    private final List<Expr> shownConditions;

    private final List<String> warnings;
    private final Map<String, QderiveException> failures;
    private final Explanation explanation;
    private final Again again;

    /** Does further work with a study like the first, which is not kept because it is neither small nor thread-safe. */
    interface Again {
        String with(Function<Supplier<Study>, String> task);
    }

    Solution(
            Study study,
            List<Answer> answers,
            Map<String, QderiveException> failures,
            Explanation explanation,
            Again again) {
        this.failures = Collections.unmodifiableMap(failures);
        this.explanation = explanation;
        this.again = again;
        this.answers = answers;
        title = study.file().title();
        vocabulary = study.vocabulary();
        List<Expr> common = answers.isEmpty() ? List.of() : study.conditions();
        Function<Function<Answer, List<Expr>>, List<Expr>> with =
                own -> Stream.concat(common.stream(), answers.stream().flatMap(answer -> own.apply(answer).stream()))
                        .distinct()
                        .toList();
        conditions = with.apply(Answer::conditions);
        shownConditions = with.apply(Answer::shownConditions);
        List<Question> questions = Vectors.map(answers, Answer::question);
        conventions = study.conventions(questions);
        warnings = answers.isEmpty() ? List.of() : Conventions.allWarnings(study, questions);
    }

    /** The expressions that have no result, each with the reason. Only {@link Qderive#solveEach} and its like leave any. */
    public Map<String, QderiveException> failures() {
        return failures;
    }

    /** One result for each expression that has one, in the order asked. */
    public List<Result> results() {
        Typesetter typesetter = new Typesetter(vocabulary);
        return Vectors.map(answers, answer -> new Result(answer, typesetter));
    }

    /** What the formulas assume of the symbols, such as stability, in the expression language. */
    public List<String> conditions() {
        return Vectors.map(conditions, ExprPrinter::print);
    }

    /** What the model's author may not have meant. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * The results as text, JSON, LaTeX or HTML, or as code for Mathematica or SymPy.
     *
     * @throws BadInputException if the format is another
     * @throws UndecidedException if code needs the definition of a root, and the time runs out or the thread is interrupted
     */
    public String render(Format format) {
        return switch (format) {
            case TEXT -> text();
            case JSON -> json();
            case WOLFRAM -> again.with(study -> Listing.of(new Wolfram(), answers, conditions, study));
            case SYMPY -> again.with(study -> Listing.of(new Sympy(), answers, conditions, study));
            default -> Printers.of(format, "a solution").apply(document());
        };
    }

    private List<String> definitions() {
        return Vectors.map(conventions, equation -> ExprPrinter.print(equation).replace(" == ", " = "));
    }

    private List<ShortForm.Definition> parts() {
        return ShortForm.partsOf(
                answers.stream().flatMap(answer -> answer.shortForm().stream()).toList());
    }

    private String text() {
        Stream<String> assumed = Stream.concat(
                Stream.concat(definitions().stream(), parts().stream().map(part -> part.name() + " = " + part.exact()))
                        .distinct()
                        .map(equation -> "where " + equation),
                shownConditions.stream().map(condition -> "assuming " + ExprPrinter.print(condition)));
        return Stream.of(results().stream().map(Result::line), assumed, explanation.lines())
                .flatMap(Function.identity())
                .map(line -> TextPrinter.plain(line) + "\n")
                .collect(Collectors.joining());
    }

    private String json() {
        Optional<QderiveException> first = failures.values().stream().findFirst();
        Map<String, Object> json = Json.envelope(first.map(Json::statusOf).orElse("ok"));
        first.ifPresent(failure -> json.put("message", Json.sentence(String.valueOf(failure.getMessage()))));
        json.put("conditions", conditions());
        Json.putIfAny(json, "definitions", definitions());
        Json.putIfAny(json, "warnings", warnings);
        json.put("results", Vectors.map(results(), Result::toJson));
        Json.putIfAny(json, "failures", Vectors.map(List.copyOf(failures.entrySet()), Solution::toJson));
        Json.putIfAny(json, "methods", explanation.toJson());
        return Json.print(json);
    }

    private static Map<String, Object> toJson(Map.Entry<String, QderiveException> failure) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("quantity", failure.getKey()));
        json.put("status", Json.statusOf(failure.getValue()));
        json.put("message", Json.sentence(String.valueOf(failure.getValue().getMessage())));
        return json;
    }

    private Document document() {
        Author author = new Author(vocabulary);
        conventions.forEach(equation -> author.say("Here {}.", equation));
        if (!shownConditions.isEmpty()) {
            author.say("The formulas assume that");
            author.displayAll(Vectors.map(shownConditions, author::set));
        }
        if (answers.stream().anyMatch(answer -> answer.real().isPresent())) {
            author.say("Every decimal is proved to within one unit in its last place.");
        }
        Results results = new Results(author);
        answers.forEach(answer -> author.display(
                results.statement(
                        answer, answer.shortForm().map(ShortForm::expression).or(answer::exact)),
                ""));
        results.define("Here", parts());
        failures.keySet().forEach(expression -> author.say("No result was found for {}.", expression));
        return author.finish(title.orElse("Results"));
    }
}
