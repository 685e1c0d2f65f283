package org.qderive.print;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;

/** Writes maps, lists, integers and strings as JSON. Exact numbers travel as strings, so that no reader rounds them. */
public final class Json {
    /** The version of every JSON format that qderive writes. */
    public static final int FORMAT = 1;

    private Json() {}

    /** An object that starts with the format and a status, for the caller to fill. */
    public static Map<String, Object> envelope(String status) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("format", FORMAT);
        object.put("status", status);
        return object;
    }

    public static String print(Object value) {
        StringWriter text = new StringWriter();
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            write(json, value);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : object.entrySet()) {
                json.writeFieldName(member.getKey().toString());
                write(json, member.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> array) {
            json.writeStartArray();
            for (Object item : array) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Integer number) {
            json.writeNumber(number);
        } else {
            json.writeString(value.toString());
        }
    }

    /** Adds a member only if it has something to say. */
    public static void putIfAny(Map<String, Object> json, String member, List<?> items) {
        if (!items.isEmpty()) {
            json.put(member, items);
        }
    }

    /** The word for a failure in the member {@code status}. */
    public static String statusOf(QderiveException failure) {
        return failure instanceof BadInputException
                ? "bad-input"
                : failure instanceof NoResultException ? "no-result" : "undecided";
    }

    /** A message with a stop at its end. */
    public static String sentence(String message) {
        return message.endsWith(".") || message.endsWith("?") || message.endsWith("…") ? message : message + ".";
    }
}
