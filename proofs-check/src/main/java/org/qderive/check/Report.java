package org.qderive.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.advice.Conventions;
import org.qderive.answer.Enclosure;
import org.qderive.claims.Finding;
import org.qderive.claims.GivenValues;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Source;
import org.qderive.print.HtmlPrinter;
import org.qderive.print.Json;
import org.qderive.print.LatexPrinter;
import org.qderive.print.TextPrinter;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.study.Subscripts;
import org.qderive.theory.Methods;
import org.qderive.work.Supervisor;

/**
 * The verdicts on some claims about a model.
 *
 * <pre>{@code
 * Report report = Report.check(Qderive.read(path), "L = rho/(1 - rho)");
 * boolean right = report.verdicts().get(0) instanceof Verdict.Proved;
 * }</pre>
 */
public final class Report {

    private final Optional<String> title;
    private final Vocabulary vocabulary;
    private final List<Judged> claims;
    private final List<Expr> values;
    private final String valuesInWords;
    private final boolean listsValues;
    private final List<Expr> conventions;
    private final List<Expr> conditions;
    private final List<String> warnings;

    private Report(Study study, List<Judged> claims) {
        this.claims = claims;
        title = study.file().title();
        vocabulary = new Subscripts(study).asInPapers();
        GivenValues given = new GivenValues(study);
        values = given.equations();
        valuesInWords = given.sentence();
        listsValues = given.areMany();
        conditions = study.conditionsOfVerdicts();
        List<Question> questions = Vectors.map(claims, Judged::claim);
        conventions = study.conventions(questions);
        warnings = Stream.concat(
                        Conventions.allWarnings(study, questions).stream(),
                        questions.stream().flatMap(Report::warningsOn))
                .distinct()
                .toList();
    }

    private static Stream<String> warningsOn(Question claim) {
        Stream<String> strangers = claim.strangers().stream()
                .map(name -> "the model has no name " + name
                        + ", so a claim with it is read as holding for every positive value");
        boolean jumps = claim.text().content().contains("\\pi")
                && claim.expression()
                        .nodes()
                        .anyMatch(node -> node instanceof Expr.Quantity call
                                && call.name().equals("embedded"));
        return Stream.concat(
                strangers,
                jumps
                        ? Stream.of(
                                "\\pi is read as embedded, the distribution of the chain of jumps. For the share of time write p")
                        : Stream.of());
    }

    /**
     * Proves or refutes these claims, in the expression language or LaTeX; for none, those in the model's file.
     *
     * @throws BadInputException if the model or a claim is wrong, or there is no claim
     * @throws NoResultException if a claim is about a quantity that exists nowhere
     * @throws UndecidedException if the model's time-out passes, the thread is interrupted, or a proof fails its numerical cross-check
     */
    public static Report check(Qderive model, String... claims) {
        Source source = new Source(model.text(), model.origin(), model.settings());
        return new Supervisor(model.timeout()).run(work -> check(Methods.study(source, work), claims));
    }

    private static Report check(Study study, String... claims) {
        List<Text> texts = claims.length == 0 ? study.file().claims() : Vectors.map(List.of(claims), Text::of);
        if (texts.isEmpty()) {
            throw new BadInputException(
                            "there is nothing to check. Give a claim, or list some under 'claims' in the model")
                    .at(study.file().source().origin());
        }
        return new Report(study, Judged.all(study, texts));
    }

    /** One verdict for each claim, in order. That of a chain is the verdict on its first link that is not proved. */
    public List<Verdict> verdicts() {
        return Vectors.map(claims, judged -> {
            String claim = judged.claim().text().content();
            List<Finding> links = judged.links();
            if (links.size() == 1) {
                return verdict(claim, "", links.get(0), scope(judged));
            }
            return judged.weakest()
                    .map(link -> verdict(
                            claim,
                            "Link " + (links.indexOf(link) + 1) + " of " + links.size() + ", " + written(link) + ": ",
                            link,
                            scope(judged)))
                    .orElseGet(() -> new Verdict.Proved(
                            claim, "Each of its " + links.size() + " links is proved." + scope(judged)));
        });
    }

    /**
     * The verdicts on the links of one claim, counted from 0. A claim that is no chain has one link.
     *
     * @throws IndexOutOfBoundsException if there is no such claim
     */
    public List<Verdict> links(int claim) {
        return Vectors.map(claims.get(claim).links(), link -> verdict(written(link), "", link, ""));
    }

    /** The values on which a verdict rests, as sentences that follow its reason. */
    private String scope(Judged judged) {
        return (values.isEmpty() ? "" : " " + valuesInWords)
                + (judged.exception().isEmpty()
                        ? ""
                        : " It is false in general, as for " + GivenValues.print(judged.exception()) + ".");
    }

    /** What the verdicts assume of the symbols, such as stability, in the expression language. */
    public List<String> conditions() {
        return Vectors.map(conditions, ExprPrinter::print);
    }

    /** What the author of the model or the claims may not have meant. */
    public List<String> warnings() {
        return warnings;
    }

    private static String written(Finding finding) {
        return written(finding.link())
                + finding.guard().map(guard -> " for " + written(guard)).orElse("");
    }

    private static String written(Expr relation) {
        return ExprPrinter.print(relation).replace(" == ", " = ");
    }

    private static Verdict verdict(String claim, String preface, Finding finding, String scope) {
        String reason = preface + finding.reason();
        if (!(finding instanceof Finding.Refuted refuted)) {
            return finding instanceof Finding.Proved
                    ? new Verdict.Proved(claim, reason + scope)
                    : new Verdict.Undecided(claim, reason + scope);
        }
        Map<String, String> point = new LinkedHashMap<>();
        refuted.counterexample().forEach((name, value) -> point.put(name, ExprPrinter.print(value)));
        Optional<String> correction = refuted.correction()
                .map(found -> written(found.equation())
                        + (found.sizes().isEmpty() ? "" : " for " + written(Expr.joined(Operator.AND, found.sizes()))));
        return new Verdict.Refuted(
                claim,
                reason
                        + correction
                                .map(equation -> " The right form is " + equation + ".")
                                .orElse("")
                        + scope,
                Collections.unmodifiableMap(point),
                Finding.Refuted.shown(refuted.link(), refuted.left()),
                Finding.Refuted.shown(refuted.link(), refuted.right()),
                correction);
    }

    private static String word(Verdict verdict) {
        return verdict instanceof Verdict.Proved
                ? "proved"
                : verdict instanceof Verdict.Refuted ? "refuted" : "undecided";
    }

    /**
     * The verdicts as text, JSON, LaTeX or HTML.
     *
     * @throws BadInputException if the format is another
     */
    public String render(Format format) {
        return switch (format) {
            case TEXT -> text();
            case JSON -> json();
            case LATEX -> LatexPrinter.print(document());
            case LATEX_FRAGMENT -> LatexPrinter.fragment(document());
            case HTML -> HtmlPrinter.print(document());
            default -> throw new BadInputException("a report is printed as text, json, latex or html");
        };
    }

    private String text() {
        List<String> lines = new ArrayList<>();
        List<Verdict> verdicts = verdicts();
        for (int k = 0; k < verdicts.size(); k++) {
            lines.add(String.format(
                    "%-10s %s", word(verdicts.get(k)), verdicts.get(k).claim()));
            List<Verdict> links = links(k);
            if (links.size() == 1) {
                lines.add(" ".repeat(11) + verdicts.get(k).reason());
                continue;
            }
            for (Verdict link : links) {
                lines.add(String.format("%10s %s: %s", "", word(link), link.claim()));
                lines.add(" ".repeat(15) + link.reason());
            }
            if (!values.isEmpty()) {
                lines.add(" ".repeat(10) + scope(claims.get(k)));
            }
        }
        if (listsValues) {
            lines.add("for " + GivenValues.print(values));
        }
        conventions.forEach(equation -> lines.add("where " + written(equation)));
        conditions().forEach(condition -> lines.add("assuming " + condition));
        return lines.stream().map(line -> TextPrinter.plain(line) + "\n").collect(Collectors.joining());
    }

    private String json() {
        List<Verdict> verdicts = verdicts();
        List<String> words = Vectors.map(verdicts, Report::word);
        Map<String, Object> json =
                Json.envelope(words.contains("refuted") ? "refuted" : words.contains("undecided") ? "undecided" : "ok");
        json.put("conditions", conditions());
        Json.putIfAny(json, "values", Vectors.map(values, Report::written));
        Json.putIfAny(json, "definitions", Vectors.map(conventions, Report::written));
        Json.putIfAny(json, "warnings", warnings);
        json.put("claims", Vectors.of(verdicts.size(), k -> {
            Map<String, Object> claim = json(verdicts.get(k));
            if (links(k).size() > 1) {
                claim.put("links", Vectors.map(links(k), Report::json));
            }
            return claim;
        }));
        return Json.print(json);
    }

    private static Map<String, Object> json(Verdict verdict) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("claim", verdict.claim());
        json.put("verdict", word(verdict));
        json.put("reason", verdict.reason());
        if (verdict instanceof Verdict.Refuted refuted) {
            json.put("counterexample", refuted.counterexample());
            json.put("left", refuted.left());
            json.put("right", refuted.right());
            refuted.correction().ifPresent(equation -> json.put("correction", equation));
        }
        return json;
    }

    private Document document() {
        Author author = new Author(vocabulary);
        conventions.forEach(equation -> author.say("Here {}.", equation));
        if (!conditions.isEmpty()) {
            author.say("The verdicts assume that");
            author.displayAll(Vectors.map(conditions, author::set));
        }
        List<Verdict> verdicts = verdicts();
        for (int k = 0; k < claims.size(); k++) {
            author.section("Claim " + (k + 1) + ": " + word(verdicts.get(k)));
            claims.get(k).links().forEach(link -> tell(author, link));
            if (!values.isEmpty()) {
                author.say("This is for {}.", Box.series(Vectors.map(values, author::set)));
            }
            if (!claims.get(k).exception().isEmpty()) {
                author.say(
                        "It is false in general, as for {}.",
                        Box.series(Vectors.map(claims.get(k).exception(), author::set)));
            }
        }
        return author.finish(title.orElse("Claims checked"));
    }

    private static void tell(Author author, Finding finding) {
        Box claim = author.set(finding.link());
        Document.Reference link = author.display(
                finding.guard()
                        .map(guard -> Box.row(claim, Box.text(" for "), author.set(guard)))
                        .orElse(claim),
                "");
        if (!(finding instanceof Finding.Refuted refuted)) {
            author.say(
                    finding instanceof Finding.Proved ? "Statement {} is proved. {}" : "Statement {} is undecided. {}",
                    link,
                    finding.reason());
            return;
        }
        List<Box> point = refuted.counterexample().entrySet().stream()
                .map(value -> author.equality(Expr.name(value.getKey()), value.getValue()))
                .toList();
        author.say("Statement {} is false" + (point.isEmpty() ? "." : " at {}."), link, Box.series(point));
        refuted.validity().ifPresent(range -> author.say("It does hold where {}.", range));
        if (Binding.of(refuted.link()) != Binding.RELATION
                || !refuted.link().operand(0).words().isEmpty()) {
            return;
        }
        refuted.gap()
                .ifPresentOrElse(
                        gap -> author.say(
                                "Its left side is {}, and left minus right is {}.",
                                figure(author, gap.left()),
                                figure(author, gap.excess())),
                        () -> author.say(
                                "Its left side is {} and its right side is {}.",
                                figure(author, refuted.left()),
                                figure(author, refuted.right())));
        refuted.correction().ifPresent(correction -> {
            correction
                    .diagnosis()
                    .filter(found -> !point.isEmpty())
                    .ifPresent(found -> author.say("In general {} {}.", found.words(), found.amount()));
            author.say(
                    correction.sizes().isEmpty() ? "The right form is" : "For {} the right form is",
                    Box.series(Vectors.map(correction.sizes(), author::set)));
            author.display(author.set(correction.equation()), ".");
        });
    }

    private static Box figure(Author author, Enclosure value) {
        return value.shortFraction()
                .map(fraction -> author.set(Expr.of(fraction)))
                .orElseGet(() -> Typesetter.figure(value.real(), value.imaginary()));
    }
}
