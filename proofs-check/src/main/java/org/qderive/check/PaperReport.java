package org.qderive.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.advice.Conventions;
import org.qderive.claims.Finding;
import org.qderive.claims.GivenValues;
import org.qderive.document.Document;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Source;
import org.qderive.paper.PaperStep;
import org.qderive.paper.Review;
import org.qderive.paper.ReviewPage;
import org.qderive.paper.tex.Manuscript;
import org.qderive.print.HtmlPrinter;
import org.qderive.print.Json;
import org.qderive.print.LatexPrinter;
import org.qderive.print.TextPrinter;
import org.qderive.study.Study;
import org.qderive.theory.Methods;
import org.qderive.work.Supervisor;

/**
 * The verdicts on the steps of a paper in LaTeX. Instances are immutable.
 *
 * <pre>{@code
 * PaperReport report = PaperReport.check(Qderive.read(Path.of("model.yaml")), Path.of("paper.tex"));
 * report.firstRefuted().ifPresent(step -> System.out.println(step.line() + ": " + step.reason()));
 * }</pre>
 */
public final class PaperReport {
    /**
     * A displayed equation, or a figure in a table.
     *
     * @param reading what was judged, with every product and bracket written out; empty if it could not be read
     * @param verdict {@code proved}, {@code refuted}, {@code undecided}, {@code defined} or {@code skipped}
     * @param correction the nearest true step, if it is refuted and there is one
     */
    public record Entry(
            String file,
            int line,
            Optional<String> label,
            String reading,
            String verdict,
            String reason,
            Optional<String> correction) {}

    private final String paper;
    private final List<PaperStep> steps;
    private final List<Expr> values;
    private final List<Expr> conditions;
    private final Vocabulary vocabulary;
    private final List<String> warnings;

    private PaperReport(Study study, Source source, Optional<Path> file) {
        Manuscript manuscript = new Manuscript(source, file);
        paper = source.origin();
        study.requireSettingsUsed(List.of());
        steps = Review.of(study, manuscript);
        if (steps.isEmpty()) {
            throw new BadInputException(
                            "there is nothing to check: it has no displayed equation and no table of figures")
                    .at(paper);
        }
        conditions = Vectors.map(study.conditionsOfVerdicts(), PaperStep::unmarked);
        values = new GivenValues(study).equations();
        vocabulary = study.vocabulary();
        warnings = Vectors.concat(manuscript.warnings(), Conventions.allWarnings(study, List.of()));
    }

    /**
     * Judges a file, with those in its folder that it includes.
     *
     * @throws BadInputException if the model is wrong, or the paper cannot be read, is past a limit or has no step
     */
    public static PaperReport check(Qderive model, Path paper) {
        return check(model, Source.read(paper), Optional.of(paper));
    }

    /** Judges a text, which can include no file. It fails as {@link #check(Qderive, Path)} does. */
    public static PaperReport check(Qderive model, String latex) {
        return check(model, new Source(latex, "the paper", List.of()), Optional.empty());
    }

    private static PaperReport check(Qderive model, Source paper, Optional<Path> file) {
        Source source = new Source(model.text(), model.origin(), model.settings());
        return new Supervisor(model.timeout()).run(work -> new PaperReport(Methods.study(source, work), paper, file));
    }

    /** The steps, in the order of the paper. */
    public List<Entry> entries() {
        return Vectors.map(steps, PaperReport::entry);
    }

    public Optional<Entry> firstRefuted() {
        return ReviewPage.firstRefuted(steps).map(PaperReport::entry);
    }

    private static Entry entry(PaperStep step) {
        Manuscript.Place place = step.place();
        PaperStep.Ruling ruling = step.ruling();
        return new Entry(
                place.file(),
                place.line(),
                place.label(),
                PaperStep.print(step.reading()),
                ruling.kind().word(),
                ruling.reason(),
                Optional.of(PaperStep.print(ruling.correction())).filter(text -> !text.isEmpty()));
    }

    /** What the verdicts assume of the symbols, such as stability, in the expression language. */
    public List<String> conditions() {
        return Vectors.map(conditions, ExprPrinter::print);
    }

    /** What the author of the model may not have meant, and the files that the paper lacks. */
    public List<String> warnings() {
        return warnings;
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
            case LATEX -> LatexPrinter.print(page());
            case LATEX_FRAGMENT -> LatexPrinter.fragment(page());
            case HTML -> HtmlPrinter.print(page());
            default -> throw new BadInputException("a report is printed as text, json, latex or html");
        };
    }

    private Document page() {
        return ReviewPage.of(paper, steps, Vectors.concat(values, conditions), vocabulary);
    }

    private String text() {
        List<String> lines = new ArrayList<>();
        for (PaperStep step : steps) {
            Entry entry = entry(step);
            lines.add(entry.file + ":" + entry.line + ": " + entry.verdict + ReviewPage.label(step) + ": "
                    + (entry.reading.isEmpty() ? step.source() : entry.reading));
            lines.add("    " + entry.reason);
            entry.correction.ifPresent(right -> lines.add("    It becomes true as " + right));
        }
        if (!values.isEmpty()) {
            lines.add("for " + GivenValues.print(values));
        }
        conditions().forEach(condition -> lines.add("assuming " + condition));
        lines.add(ReviewPage.summary(steps));
        return lines.stream().map(line -> TextPrinter.plain(line) + "\n").collect(Collectors.joining());
    }

    private String json() {
        PaperStep.Kind worst = steps.stream()
                .map(step -> step.ruling().kind())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Map<String, Object> json = Json.envelope(
                worst == PaperStep.Kind.REFUTED
                        ? "refuted"
                        : worst.compareTo(PaperStep.Kind.PROVED) > 0 ? "undecided" : "ok");
        json.put("conditions", conditions());
        Json.putIfAny(json, "values", Vectors.map(values, value -> GivenValues.print(List.of(value))));
        Json.putIfAny(json, "warnings", warnings);
        ReviewPage.firstRefuted(steps).ifPresent(step -> json.put("first_refuted", steps.indexOf(step)));
        json.put("claims", Vectors.map(steps, PaperReport::json));
        return Json.print(json);
    }

    private static Map<String, Object> json(PaperStep step) {
        Entry entry = entry(step);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("claim", step.source());
        json.put("file", entry.file);
        json.put("line", entry.line);
        entry.label.ifPresent(label -> json.put("label", label));
        json.put("reading", entry.reading);
        json.put("verdict", entry.verdict);
        json.put("reason", entry.reason);
        step.ruling().refutation().ifPresent(refuted -> {
            json.put("counterexample", step.ruling().counterexample());
            json.put("left", Finding.Refuted.shown(refuted.link(), refuted.left()));
            json.put("right", Finding.Refuted.shown(refuted.link(), refuted.right()));
        });
        entry.correction.ifPresent(right -> json.put("correction", right));
        return json;
    }
}
