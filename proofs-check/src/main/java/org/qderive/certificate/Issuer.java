package org.qderive.certificate;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.qderive.Result;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Digits;
import org.qderive.math.number.ImpreciseException;
import org.qderive.model.file.Source;
import org.qderive.print.Json;
import org.qderive.study.Study;
import org.qderive.verifier.Contents;
import org.qderive.verifier.Interval;
import org.qderive.verifier.Rejection;
import org.qderive.verifier.Verifier;
import org.qderive.verifier.Witnesses;

/** Makes witnesses more accurate until the verifier's own enclosures fix the digits of the results. */
public final class Issuer {
    private static final int ROUNDS = 6;

    /** A certificate's text, and the results that it does not cover, each with the reason. */
    public record Issued(String json, Map<String, String> uncertified) {}

    private final Study study;
    private final Source source;
    private final int digits;
    private final Map<String, String> uncertified = new LinkedHashMap<>();
    private final List<Map<String, Object>> certified = new ArrayList<>();

    public Issuer(Study study, int digits) {
        this.study = study;
        source = study.file().source();
        this.digits = digits;
    }

    public Issued issue(List<Result> results) {

        if (!study.isNumeric()) {
            throw new UndecidedException(
                    "a certificate needs a model without symbols. Give them values with --set NAME=VALUE");
        }

        Optional<Witnesses> accepted = Optional.empty();
        IntFunction<Witnesses> search = new WitnessSearch(study, results).byAccuracy();
        boolean improvable = true;
        for (int round = 0; round < ROUNDS && improvable; round++) {
            try {
                Witnesses witnesses = search.apply((digits + 20) << round);
                improvable = replay(new Verifier(source, witnesses), results);
                accepted = Optional.of(witnesses);
            } catch (ImpreciseException | Rejection tooCoarse) {
                if (accepted.isPresent()) {
                    break;
                }
                uncertified.put("every result", String.valueOf(tooCoarse.getMessage()));
            }
        }
        if (accepted.isEmpty() || certified.isEmpty()) {
            throw new UndecidedException("no certificate was written, since nothing can be certified. "
                    + uncertified.entrySet().stream()
                            .map(entry -> entry.getKey() + ": " + entry.getValue())
                            .collect(Collectors.joining("; ")));
        }
        return new Issued(verified(json(accepted.get())), uncertified);
    }

    /** Sorts the results into certified and not, and tells whether finer witnesses might certify more. */
    private boolean replay(Verifier verifier, List<Result> results) {
        certified.clear();
        uncertified.clear();
        boolean improvable = false;
        for (Result result : results) {
            if (result.decimal().isEmpty() || result.imag().isPresent()) {
                uncertified.put(result.quantity(), "it is not a real number");
                continue;
            }
            try {
                certified.add(entry(result, verifier.enclose(result.quantity())));
            } catch (Rejection outOfReach) {
                uncertified.put(result.quantity(), String.valueOf(outOfReach.getMessage()));
                improvable |= String.valueOf(outOfReach.getMessage()).startsWith("the witness ");
            } catch (ImpreciseException tooWide) {
                boolean zero = result.decimal().get().equals("0");
                uncertified.put(
                        result.quantity(),
                        zero
                                ? "intervals cannot show that it is exactly zero"
                                : "the witnesses could not " + tooWide.getMessage());
                improvable |= !zero;
            }
        }
        return improvable;
    }

    /** The solver's figure, between bounds that are widened, if need be, to hold the verifier's enclosure too. */
    private Map<String, Object> entry(Result result, Interval enclosure) {
        BigDecimal decimal = new BigDecimal(result.decimal().orElseThrow());
        BigDecimal lower = new BigDecimal(result.lower().orElseThrow());
        BigDecimal upper = new BigDecimal(result.upper().orElseThrow());
        if (enclosure.high().compareTo(lower) < 0 || upper.compareTo(enclosure.low()) < 0) {
            throw new IllegalStateException("the solver and the verifier disagree on " + result.quantity());
        }
        if (enclosure
                        .high()
                        .subtract(enclosure.low(), MathContext.DECIMAL32)
                        .compareTo(decimal.abs().scaleByPowerOfTen(-digits - 2))
                > 0) {
            throw new ImpreciseException("fix its digits");
        }
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("quantity", result.quantity());
        entry.put("decimal", result.decimal().orElseThrow());
        entry.put(
                "lower",
                Digits.format(lower.min(enclosure.low().round(new MathContext(digits + 2, RoundingMode.FLOOR)))));
        entry.put(
                "upper",
                Digits.format(upper.max(enclosure.high().round(new MathContext(digits + 2, RoundingMode.CEILING)))));
        return entry;
    }

    private String json(Witnesses witnesses) {
        Map<String, Object> tables = new TreeMap<>(Map.of("precision", witnesses.precision()));
        witnesses
                .tables()
                .forEach((name, rows) -> tables.put(name, Vectors.map(rows, row -> Vectors.map(row, Digits::format))));
        Map<String, Object> json = new LinkedHashMap<>(Map.of("format", Json.FORMAT));
        json.put("model", source.text());
        json.put("set", source.settings());
        json.put("results", certified);
        json.put("uncertified", uncertified);
        json.put("witnesses", tables);
        return Json.print(json);
    }

    /** No certificate leaves unless the verifier accepts its very text. */
    private static String verified(String json) {
        try {
            Verifier.verify(Contents.read(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8))));
            return json;
        } catch (IOException | Rejection rejection) {
            throw new UndecidedException(
                    "no certificate was written, since it would be rejected: " + rejection.getMessage());
        }
    }
}
