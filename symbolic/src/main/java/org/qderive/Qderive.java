package org.qderive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.advice.Conventions;
import org.qderive.answer.Answers;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.document.Routing;
import org.qderive.exposition.Derivations;
import org.qderive.exposition.Diagrams;
import org.qderive.failure.BadInputException;
import org.qderive.family.Kendall;
import org.qderive.family.queue.solver.Algorithm;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Source;
import org.qderive.model.prism.Prism;
import org.qderive.model.prism.PropertyFile;
import org.qderive.print.DotPrinter;
import org.qderive.print.LatexPrinter;
import org.qderive.print.SvgPrinter;
import org.qderive.print.TikzPrinter;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.table.Sweep;
import org.qderive.table.Tabulation;
import org.qderive.theory.Methods;
import org.qderive.work.Supervisor;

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
 * <p>A failure is a {@link QderiveException}, whose message is written for the user. The model's text is first looked at by
 * the method that works on it, so that is where a {@link BadInputException} about it comes from; a {@link TooLargeException}
 * is the one for work past a limit. Each such method throws an {@link UndecidedException} at once if its {@link #timeout}
 * passes or its thread is interrupted. The thread then stays interrupted, and the model can be used again.
 */
public final class Qderive {
    private static final int DEFAULT_DIGITS = 30;

    private final Source source;
    private final int digits;
    private final Algorithm method;

    private final Optional<Duration> timeout;

    private Qderive(Source source) {
        this(source, DEFAULT_DIGITS, Algorithm.AUTO, Optional.empty());
    }

    private Qderive(Source source, int digits, Algorithm method, Optional<Duration> timeout) {
        this.timeout = timeout;
        this.method = method;
        this.source = source;
        this.digits = digits;
    }

    /**
     * The model in a YAML or JSON file.
     *
     * @throws BadInputException if the file cannot be read, is not text, or is too large
     */
    public static Qderive read(Path file) {
        return new Qderive(Source.read(file));
    }

    /**
     * The model in a stream of YAML or JSON.
     *
     * @param origin what error messages should call it
     * @throws IOException if the stream fails
     * @throws BadInputException if it is not text, or is too large
     */
    public static Qderive read(InputStream in, String origin) throws IOException {
        return new Qderive(Source.read(in, origin));
    }

    /** The model that this YAML or JSON text describes. */
    public static Qderive parse(String text) {
        return new Qderive(new Source(text, "the model", List.of()));
    }

    /**
     * A queue in Kendall's notation, such as {@code M/M/c/K}, with the rates {@code lambda} and {@code mu}.
     *
     * @throws BadInputException if the notation is not one that qderive reads
     */
    public static Qderive kendall(String notation) {
        return new Qderive(Kendall.source(notation));
    }

    /** This model with a value for a name, written {@code NAME=EXPRESSION}. It overrides the file's parameters. */
    public Qderive set(String setting) {
        return new Qderive(source.with(setting), digits, method, timeout);
    }

    /**
     * This model with so many significant digits in its results.
     *
     * @throws BadInputException unless they are from 1 to 100,000
     */
    public Qderive digits(int significant) {
        if (significant < 1 || significant > Answers.DIGIT_LIMIT) {
            throw new BadInputException("the number of digits must be from 1 up to the limit of " + Answers.DIGIT_LIMIT
                    + ", not " + significant);
        }
        return new Qderive(source, significant, method, timeout);
    }

    /**
     * This model with the method by which {@link #solve} treats a queue with phases.
     *
     * @throws BadInputException unless the name is {@code auto}, {@code roots} or {@code passage}
     */
    public Qderive method(String name) {
        return new Qderive(source, digits, Algorithm.named(name), timeout);
    }

    /**
     * This model with a limit on the time of each call that works on it.
     *
     * @throws BadInputException unless the limit is positive
     */
    public Qderive timeout(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new BadInputException("a time-out must be positive");
        }
        return new Qderive(source, digits, method, Optional.of(limit));
    }

    /** The limit on the time of a call, if there is one. */
    public Optional<Duration> timeout() {
        return timeout;
    }

    private <T> T studying(Algorithm how, Function<Study, T> task) {
        return new Supervisor(timeout).run(work -> task.apply(Methods.study(source, how, work)));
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

    /**
     * Formulas and proved digits for these expressions; for none, the usual measures.
     *
     * @throws BadInputException if the model, a setting or an expression is wrong
     * @throws NoResultException if a quantity does not exist, as in an unstable queue
     * @throws UndecidedException if no formula or no proof of the digits is found
     */
    public Solution solve(String... expressions) {
        return solve(List.of(expressions), Solving.Mode.STOP_AT_FAILURE);
    }

    /**
     * As {@link #solve}, but an expression that fails does not stop the others: it is listed under {@link Solution#failures}. Where the
     * model is wrong, or all fail for one reason, this fails as {@link #solve} does.
     */
    public Solution solveEach(String... expressions) {
        return solve(List.of(expressions), Solving.Mode.GO_ON);
    }

    /**
     * As {@link #solveEach}, but the solution also says, as text or JSON, which methods were tried for each expression and why each
     * declined. It lists the failures even if all expressions fail.
     */
    public Solution explain(String... expressions) {
        return solve(List.of(expressions), Solving.Mode.EXPLAIN);
    }

    private Solution solve(List<String> expressions, Solving.Mode mode) {
        Solution.Again again = listing ->
                new Supervisor(timeout).run(work -> listing.apply(() -> Methods.study(source, method, work)));
        return new Supervisor(timeout)
                .run(work -> new Solving(() -> Methods.study(source, method, work.part()), digits, mode)
                        .solve(expressions, again));
    }

    /**
     * The answers to a file of PRISM's properties, for a model in that language. It fails as {@link #solve} does.
     */
    public Solution solveProperties(Path file) {
        return solveProperties(file, Solving.Mode.STOP_AT_FAILURE);
    }

    /** The same as {@link #solveEach} has them. */
    public Solution solveEachProperty(Path file) {
        return solveProperties(file, Solving.Mode.GO_ON);
    }

    private Solution solveProperties(Path file, Solving.Mode mode) {
        if (Prism.of(source).isEmpty()) {
            throw new BadInputException("a file of properties needs a model in the PRISM language").at(source.origin());
        }
        PropertyFile read = PropertyFile.of(Source.read(file));
        return new Qderive(
                        new Source(source.text() + read.declarations(), source.origin(), source.settings()),
                        digits,
                        method,
                        timeout)
                .solve(read.properties(), mode);
    }

    /**
     * The worked derivation of the headline measures, as text, LaTeX or HTML.
     *
     * @throws BadInputException if the model or a setting is wrong, or the format is another
     * @throws NoResultException if the derivation needs a steady state, and there is none
     * @throws UndecidedException if one of its steps cannot be proved
     */
    public String derive(Format format) {
        return derive(format, List.of(), false);
    }

    /**
     * The worked derivation of some expressions, or with none of the headline measures. It fails as {@link #derive(Format)} and
     * {@link #solve} do.
     *
     * @param all whether to add all else that can be derived for this kind of model
     */
    public String derive(Format format, List<String> expressions, boolean all) {
        Function<Document, String> printer = Printers.of(format, "a derivation");
        return studying(
                Algorithm.AUTO,
                study -> printer.apply(Derivations.of(
                        study,
                        new Request(
                                digits, Vectors.map(expressions, expression -> study.ask(Text.of(expression))), all))));
    }

    /**
     * What the model's author may not have meant, and where its results may mislead.
     *
     * @throws BadInputException if the model or a setting is wrong
     */
    public List<String> warnings() {
        return studying(Algorithm.AUTO, study -> Conventions.allWarnings(study, List.of()));
    }

    /**
     * These expressions at every point of one or two sweeps. A value that does not exist or is undecided is a cell that says so.
     *
     * @param sweeps each {@code NAME=FROM:TO:STEP} or {@code NAME=A,B,C}
     * @throws BadInputException if a sweep or an expression is wrong, or the model is at some point
     */
    public Table table(List<String> sweeps, String... expressions) {
        return new Supervisor(timeout)
                .run(work -> new Table(
                        Tabulation.of(
                                source, method, Vectors.map(sweeps, Sweep::parse), List.of(expressions), digits, work),
                        false,
                        false));
    }

    /**
     * The transition diagram, as SVG, TikZ or DOT, or on a page of LaTeX or HTML.
     *
     * @throws BadInputException if the model or a setting is wrong, the diagram is too large, or the format is another
     */
    public String diagram(Format format) {
        return studying(Algorithm.AUTO, study -> {
            study.requireSettingsUsed(List.of());
            Diagram diagram = Diagrams.of(study);
            Supplier<Document.Figure> figure = () -> new Document.Figure(Routing.draw(diagram), diagram.caption());
            return switch (format) {
                case DOT -> DotPrinter.print(diagram);
                case SVG -> SvgPrinter.print(figure.get());
                case TIKZ -> TikzPrinter.print(figure.get().drawing());
                case LATEX -> LatexPrinter.cropped(figure.get().drawing());
                case TEXT -> throw new BadInputException("a diagram cannot be printed as text");
                default ->
                    Printers.of(format, "a diagram")
                            .apply(new Document(
                                    study.file().title().orElse("Transition diagram"), List.of(figure.get())));
            };
        });
    }

    /**
     * What can be asked of this model: how each quantity is called, and what it means.
     *
     * @throws BadInputException if the model or a setting is wrong
     */
    public Map<String, String> quantities() {
        Map<String, String> meanings = new LinkedHashMap<>();
        studying(Algorithm.AUTO, Study::vocabulary)
                .allQuantities()
                .forEach(quantity -> meanings.put(quantity.toString(), quantity.meaning()));
        return Collections.unmodifiableMap(meanings);
    }

    /**
     * The names that can be given values.
     *
     * @throws BadInputException if the model or a setting is wrong
     */
    public List<Parameter> parameters() {
        return studying(
                Algorithm.AUTO,
                study -> Vectors.map(
                        study.parameterNames(),
                        name -> new Parameter(
                                name,
                                Optional.ofNullable(study.file().parameters().get(name))
                                        .map(Text::content),
                                study.isCount(name))));
    }
}
