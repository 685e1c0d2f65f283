package org.qderive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.qderive.algebra.Vectors;
import org.qderive.derivation.Derivations;
import org.qderive.document.Document;
import org.qderive.expression.Text;
import org.qderive.failure.BadInputException;
import org.qderive.kinds.Kendall;
import org.qderive.model.Source;
import org.qderive.print.LatexPrinter;
import org.qderive.print.TextPrinter;
import org.qderive.study.Answers;
import org.qderive.study.Question;
import org.qderive.study.Study;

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

    private Qderive(Source source, int digits) {
        this.source = source;
        this.digits = digits;
    }

    /** The model in a YAML or JSON file. */
    public static Qderive read(Path file) {
        return new Qderive(Source.read(file), DEFAULT_DIGITS);
    }

    /**
     * The model in a stream of YAML or JSON.
     *
     * @param origin what error messages should call it
     */
    public static Qderive read(InputStream in, String origin) throws IOException {
        return new Qderive(Source.read(in, origin), DEFAULT_DIGITS);
    }

    /** The model that this YAML or JSON text describes. */
    public static Qderive parse(String text) {
        return new Qderive(new Source(text, "the model", List.of()), DEFAULT_DIGITS);
    }

    /** A queue in Kendall's notation, such as {@code M/M/c/K}, with the rates {@code lambda} and {@code mu}. */
    public static Qderive kendall(String notation) {
        return new Qderive(Kendall.source(notation), DEFAULT_DIGITS);
    }

    /** This model with a value for a name, written {@code NAME=EXPRESSION}. It overrides the file's parameters. */
    public Qderive set(String setting) {
        return new Qderive(source.with(setting), digits);
    }

    /** This model with so many significant digits in its results. */
    public Qderive digits(int significant) {
        if (significant < 1 || significant > Answers.DIGIT_LIMIT) {
            throw new BadInputException("the number of digits must be from 1 up to the limit of " + Answers.DIGIT_LIMIT
                    + ", not " + significant);
        }
        return new Qderive(source, significant);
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
        Study study = new Study(source);
        List<Question> questions = Vectors.map(List.of(expressions), expression -> study.ask(Text.of(expression)));
        study.requireSettingsUsed(questions);
        Answers answers = new Answers(study, digits);
        return new Solution(study, questions.isEmpty() ? answers.usual() : Vectors.map(questions, answers::to));
    }

    /** The worked derivation, as text or as a LaTeX document. */
    public String derive(Format format) {
        if (format == Format.JSON) {
            throw new BadInputException("a derivation is printed as text or latex, not as json");
        }
        Document derivation = Derivations.of(new Study(source), digits);
        return format == Format.LATEX ? LatexPrinter.print(derivation) : TextPrinter.print(derivation);
    }
}
