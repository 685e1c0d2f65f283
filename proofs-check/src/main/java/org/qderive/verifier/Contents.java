package org.qderive.verifier;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.qderive.language.expression.Text;
import org.qderive.model.file.Source;

/** What a certificate says. Reading is strict: nothing may be in the file that the verifier would pass over. */
public record Contents(Source source, List<Claimed> results, List<String> uncertified, Witnesses witnesses) {
    private static final int SIZE_LIMIT = 64 << 20;
    private static final int PRECISION_LIMIT = 200_000;
    private static final Pattern DECIMAL =
            Pattern.compile("-?[0-9]{1,9999}(\\.[0-9]{1," + PRECISION_LIMIT + "})?(e-?[0-9]{1,8})?");

    /** A result: the true value lies between the bounds, and within one last-place unit of the decimal. */
    public record Claimed(String quantity, BigDecimal decimal, BigDecimal lower, BigDecimal upper) {}

    /**
     * What a stream of JSON says, none of which is checked yet.
     *
     * @throws Rejection if it is no certificate
     */
    public static Contents read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(SIZE_LIMIT + 1);
        Rejection.unless(
                bytes.length <= SIZE_LIMIT, "the file is larger than the limit of " + (SIZE_LIMIT >> 20) + " MB");
        Map<?, ?> file = object(
                parse(bytes),
                "the certificate",
                Set.of("format", "model", "set", "results", "uncertified", "witnesses"));
        Rejection.unless(member(file, "format", Integer.class) == 1, "this verifier reads format 1 only");

        Map<?, ?> hints = member(file, "witnesses", Map.class);
        int precision = member(hints, "precision", Integer.class);
        Rejection.unless(
                precision >= 10 && precision <= PRECISION_LIMIT,
                "the precision must be from 10 up to the limit of " + PRECISION_LIMIT);
        Map<String, List<List<BigDecimal>>> tables = new HashMap<>();
        hints.keySet().stream()
                .map(Object::toString)
                .filter(name -> !name.equals("precision"))
                .forEach(name ->
                        tables.put(name, list(hints.get(name), name, row -> list(row, name, Contents::decimal))));

        Map<?, ?> uncertified = member(file, "uncertified", Map.class);
        return new Contents(
                new Source(
                        member(file, "model", String.class),
                        "the model",
                        list(file.get("set"), "set", setting -> as(String.class, setting, "a setting"))),
                list(file.get("results"), "results", Contents::claimed),
                uncertified.keySet().stream().map(Object::toString).toList(),
                new Witnesses(precision, tables));
    }

    private static Claimed claimed(Object value) {
        Map<?, ?> result = object(value, "a result", Set.of("quantity", "decimal", "lower", "upper"));
        Function<String, BigDecimal> figure = key -> decimal(member(result, key, String.class));
        return new Claimed(
                member(result, "quantity", String.class),
                figure.apply("decimal"),
                figure.apply("lower"),
                figure.apply("upper"));
    }

    private static BigDecimal decimal(Object value) {
        String text = as(String.class, value, "a number");
        Rejection.unless(
                DECIMAL.matcher(text.toLowerCase(Locale.ROOT).replace("e+", "e"))
                        .matches(),
                Text.quote(text) + " is not a decimal number within the limits");
        return new BigDecimal(text);
    }

    private static Map<?, ?> object(Object value, String what, Set<String> keys) {
        Map<?, ?> object = as(Map.class, value, what);
        object.keySet()
                .forEach(key -> Rejection.unless(
                        keys.contains(key.toString()), what + " has the unknown member " + Text.quote(key.toString())));
        return object;
    }

    private static <T> List<T> list(@Nullable Object value, String name, Function<Object, T> item) {
        List<?> items = as(List.class, value, "'" + name + "'");
        return items.stream().map(item).toList();
    }

    private static <T> T member(Map<?, ?> object, String key, Class<T> type) {
        return as(type, object.get(key), "'" + key + "'");
    }

    private static <T> T as(Class<T> type, @Nullable Object value, String what) {
        if (value == null || !type.isInstance(value)) {
            throw new Rejection(what + (value == null ? " is missing" : " has the wrong JSON type"));
        }
        return type.cast(value);
    }

    private static Object parse(byte[] bytes) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(8).build())
                .build();
        try (JsonParser json = factory.createParser(bytes)) {
            Rejection.unless(json.nextToken() != null, "the file is empty");
            Object value = value(json);
            Rejection.unless(json.nextToken() == null, "more text follows the certificate");
            return value;
        } catch (IOException broken) {
            String cause = broken instanceof JsonProcessingException known
                    ? known.getOriginalMessage().replaceFirst(" \\(.*", "")
                    : broken.getMessage();
            throw new Rejection("the file is truncated or is not valid JSON (" + cause + ")");
        }
    }

    private static Object value(JsonParser json) throws IOException {
        if (json.isExpectedStartObjectToken()) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                object.put(key, value(json));
            }
            return object;
        }
        if (json.isExpectedStartArrayToken()) {
            List<Object> array = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                array.add(value(json));
            }
            return array;
        }
        return json.hasToken(JsonToken.VALUE_STRING)
                ? json.getText()
                : json.isExpectedNumberIntToken() ? json.getIntValue() : json.currentToken();
    }
}
