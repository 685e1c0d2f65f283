package org.qderive;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.qderive.answer.Answer;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Results;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.math.number.Digits;
import org.qderive.print.LatexMath;
import org.qderive.shortform.ShortForm;

/** The value of one expression. Numbers are strings, so that nothing rounds them. */
public final class Result {
    private final String quantity;
    private final Optional<String> exact;
    private final Optional<String> latex;
    private final Optional<ShortForm> shortForm;
    private final Optional<Digits> real;
    private final Optional<Digits> imaginary;

    Result(Answer answer, Typesetter typesetter) {
        quantity = answer.question().text().content();
        exact = answer.exact().map(ExprPrinter::print);
        latex = answer.exact().map(typesetter::set).map(LatexMath::print);
        shortForm = answer.shortForm();
        real = answer.real();
        imaginary = answer.imaginary();
    }

    /** The expression, as it was asked. */
    public String quantity() {
        return quantity;
    }

    /** The closed form in the expression language, or a word. Absent if there is none, or a number's is too long. */
    public Optional<String> exact() {
        return exact;
    }

    /** The closed form in LaTeX. */
    public Optional<String> latex() {
        return latex;
    }

    /** The closed form as an author would print it, in the names of {@link #where}, if that is easier to read. */
    public Optional<String> shortForm() {
        return shortForm.map(form -> ExprPrinter.print(form.expression()));
    }

    /** The names of the short form and their definitions, in order. Each may use those before it. */
    public Map<String, String> where() {
        Map<String, String> parts = new LinkedHashMap<>();
        shortForm.ifPresent(form -> form.where().forEach(part -> parts.put(part.name(), part.exact())));
        return Collections.unmodifiableMap(parts);
    }

    /** For a number, its real part to the digits asked for, wrong by less than one unit in the last place. */
    public Optional<String> decimal() {
        return real.map(Digits::decimal);
    }

    /** For a number, a proved lower bound on its real part. */
    public Optional<String> lower() {
        return real.map(Digits::lower);
    }

    /** For a number, a proved upper bound on its real part. */
    public Optional<String> upper() {
        return real.map(Digits::upper);
    }

    /** For a number that is not real, its imaginary part, as accurate as {@link #decimal}. */
    public Optional<String> imag() {
        return imaginary.map(Digits::decimal);
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("quantity", quantity));
        exact.ifPresent(value -> json.put("exact", value));
        latex.ifPresent(value -> json.put("latex", value));
        shortForm().ifPresent(value -> {
            json.put("short", value);
            json.put(
                    "where",
                    where().entrySet().stream()
                            .map(part -> new TreeMap<>(Map.of("name", part.getKey(), "exact", part.getValue()))
                                    .descendingMap())
                            .toList());
        });
        decimal().ifPresent(value -> json.put("decimal", value));
        lower().ifPresent(value -> json.put("lower", value));
        upper().ifPresent(value -> json.put("upper", value));
        imag().ifPresent(value -> json.put("imag", value));
        return json;
    }

    /** A line of text, in the short form if there is one. */
    String line() {
        return shortForm().map(form -> quantity + " = " + form).orElseGet(this::toString);
    }

    @Override
    public String toString() {
        String figure = real.map(digits -> Digits.join(digits, imaginary)).orElse("");
        boolean whole = exact.filter(form -> form.matches("-?[0-9]+")).isPresent();
        Optional<String> shown = exact.filter(form -> figure.isEmpty() || form.length() <= Results.SHOWN_LENGTH);
        return quantity
                + shown.map(form -> " = " + form).orElse("")
                + (figure.isEmpty() || (whole && shown.isPresent()) ? "" : " ≈ " + figure);
    }
}
