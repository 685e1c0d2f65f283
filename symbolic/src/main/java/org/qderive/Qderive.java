package org.qderive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.qderive.algebra.Vectors;
import org.qderive.derivation.Derivations;
import org.qderive.diagram.Diagrams;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.document.Routing;
import org.qderive.expression.Text;
import org.qderive.failure.BadInputException;
import org.qderive.kinds.Kendall;
import org.qderive.model.Source;
import org.qderive.print.DotPrinter;
import org.qderive.print.SvgPrinter;
import org.qderive.print.TikzPrinter;
import org.qderive.qbd.Method;
import org.qderive.study.Answers;
import org.qderive.study.Question;
import org.qderive.study.SelfCheckException;
import org.qderive.study.Study;
import org.qderive.table.Sweep;
import org.qderive.table.Tabulation;

/**
 * A model, ready to be solved or derived. Instances are immutable and may be shared between threads.
 *
 * <pre>{@code
 * Qderive model = Qderive.read(Path.of("examples/two-phase.yaml")).digits(1000);
 * Solution solution = model.solve("L", "p(1,0)");
 * String mean = solution.results().get(0).decimal().orElseThrow();
 * String appendix = model.derive(Format.LATEX);
 * }</pre>
 *
 * <p>Every method may throw a {@link QderiveException}, whose message is written for the user.
 */
public final class Qderive {
    private static final int DEFAULT_DIGITS = 30;

    private final Source source;
    private final int digits;
    private final Method method;

    private Qderive(Source source) {
        this(source, DEFAULT_DIGITS, Method.AUTO);
    }

    private Qderive(Source source, int digits, Method method) {
        this.method = method;
        this.source = source;
        this.digits = digits;
    }

    /** The model in a YAML or JSON file. */
    public static Qderive read(Path file) {
        return new Qderive(Source.read(file));
    }

    /**
     * The model in a stream of YAML or JSON.
     *
     * @param origin what error messages should call it
     */
    public static Qderive read(InputStream in, String origin) throws IOException {
        return new Qderive(Source.read(in, origin));
    }

    /** The model that this YAML or JSON text describes. */
    public static Qderive parse(String text) {
        return new Qderive(new Source(text, "the model", List.of()));
    }

    /** A queue in Kendall's notation, such as {@code M/M/c/K}, with the rates {@code lambda} and {@code mu}. */
    public static Qderive kendall(String notation) {
        return new Qderive(Kendall.source(notation));
    }

    /** This model with a value for a name, written {@code NAME=EXPRESSION}. It overrides the file's parameters. */
    public Qderive set(String setting) {
        return new Qderive(source.with(setting), digits, method);
    }

    /** This model with so many significant digits in its results. */
    public Qderive digits(int significant) {
        if (significant < 1 || significant > Answers.DIGIT_LIMIT) {
            throw new BadInputException("the number of digits must be from 1 up to the limit of " + Answers.DIGIT_LIMIT
                    + ", not " + significant);
        }
        return new Qderive(source, significant, method);
    }

    /** This model with the method by which {@link #solve} treats a queue with phases: {@code auto}, {@code roots} or {@code passage}. */
    public Qderive method(String name) {
        return new Qderive(source, digits, Method.named(name));
    }

    /** The model's text, as it was read. */
    public String text() {
        return source.text();
    }

    /** What error messages call the model. */
    public String origin() {
        return source.origin();
    }

    /** What has been given to {@link #set}, in order. */
    public List<String> settings() {
        return source.settings();
    }

    public int digits() {
        return digits;
    }

    /** Formulas and proved digits for these expressions; for none, the usual measures. */
    public Solution solve(String... expressions) {
        Study study = new Study(source, method);
        List<Question> questions = Vectors.map(List.of(expressions), expression -> study.ask(Text.of(expression)));
        study.requireSettingsUsed(questions);
        Answers answers = new Answers(study, digits);
        return SelfCheckException.reported(() -> new Solution(
                study,
                questions.isEmpty() ? answers.usual() : Vectors.map(questions, answers::to),
                () -> new Study(source, method)));
    }

    /** The worked derivation, as text, LaTeX or HTML. */
    public String derive(Format format) {
        return Printers.of(format, "a derivation")
                .apply(SelfCheckException.reported(() -> Derivations.of(new Study(source), digits)));
    }

    /** What the model's author may not have meant, and where its results may mislead. */
    public List<String> warnings() {
        return new Study(source).warnings(List.of());
    }

    /**
     * These expressions at every point of one or two sweeps.
     *
     * @param sweeps each {@code NAME=FROM:TO:STEP} or {@code NAME=A,B,C}
     */
    public Table table(List<String> sweeps, String... expressions) {
        return new Table(
                Tabulation.of(source, method, Vectors.map(sweeps, Sweep::parse), List.of(expressions), digits),
                false,
                false);
    }

    /** The transition diagram, as SVG, TikZ or DOT, or on a page of LaTeX or HTML. */
    public String diagram(Format format) {
        Study study = new Study(source);
        study.requireSettingsUsed(List.of());
        Diagram diagram = Diagrams.of(study);
        Supplier<Document.Figure> figure = () -> new Document.Figure(Routing.draw(diagram), diagram.caption());
        return switch (format) {
            case DOT -> DotPrinter.print(diagram);
            case SVG -> SvgPrinter.print(figure.get());
            case TIKZ -> TikzPrinter.print(figure.get().drawing());
            case TEXT -> throw new BadInputException("a diagram cannot be printed as text");
            default ->
                Printers.of(format, "a diagram")
                        .apply(new Document(study.file().title().orElse("Transition diagram"), List.of(figure.get())));
        };
    }

    /** What can be asked of this model: how each quantity is called, and what it means. */
    public Map<String, String> quantities() {
        Map<String, String> meanings = new LinkedHashMap<>();
        new Study(source)
                .vocabulary()
                .quantities()
                .forEach(quantity -> meanings.put(quantity.toString(), quantity.meaning()));
        return Collections.unmodifiableMap(meanings);
    }
}
