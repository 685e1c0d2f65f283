package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.Solution;
import org.qderive.check.Certificate;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.print.Json;

final class SolveCommand extends ModelJob {
    private final Supplier<List<String>> expressions =
            usage.rest("EXPRESSION", false, "Such as L or 'p(1,m)'. With none, the usual measures.");

    private final Supplier<Optional<Path>> certificate =
            usage.option("--certificate", "FILE", Path.class, "Also write witnesses that 'qderive verify' can replay.");

    private final Supplier<Optional<String>> method = usage.option(
            "--method", "METHOD", String.class, "For a queue with phases: auto (default), roots or passage.");

    private final Supplier<Optional<Path>> properties =
            usage.option("--properties", "FILE", Path.class, "Solve the PRISM properties in this file.");

    private final BooleanSupplier explain =
            usage.flag("Say which methods were tried for each result, and why each declined.", "--explain");

    SolveCommand() {
        usage.describe("Print formulas and proved digits.", "Formats: text, json, latex, html, wolfram, sympy.")
                .examples(
                        "qderive solve M/M/1 L 'p(n)'",
                        "qderive solve queue.yaml L --digits 1000 --certificate proof.json");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON, Format.LATEX, Format.HTML, Format.WOLFRAM, Format.SYMPY);
    }

    @Override
    Outcome run(Format format) throws IOException {
        Asked asked = asked(expressions.get());
        Qderive model = asked.model().method(method.get().orElse("auto"));
        if (properties.get().isPresent() && !asked.expressions().isEmpty()) {
            throw new BadInputException("give either expressions or --properties, and not both");
        }
        if (explain.getAsBoolean()
                && (properties.get().isPresent()
                        || !Set.of(Format.TEXT, Format.JSON).contains(format))) {
            throw new BadInputException("--explain goes with expressions, in the formats text and json");
        }
        Solution solution = explain.getAsBoolean()
                ? model.explain(asked.toArray())
                : properties.get().map(model::solveEachProperty).orElseGet(() -> model.solveEach(asked.toArray()));
        if (!solution.failures().isEmpty()) {
            return partial(solution, format);
        }
        Optional<Path> file = certificate.get();
        if (file.isEmpty()) {
            return new Outcome(Status.OK, solution.render(format), solution.warnings());
        }
        Certificate issued = Certificate.issue(model, solution);
        List<String> warnings = new ArrayList<>(solution.warnings());
        issued.uncertified().forEach((quantity, reason) -> warnings.add(quantity + " is not certified: " + reason));
        return new Outcome(Status.OK, solution.render(format), warnings, Map.of(file.get(), issued.json()));
    }

    /** The exit code is that of the first failure. A certificate is written only for a whole solution. */
    private Outcome partial(Solution solution, Format format) {
        List<String> errors = new ArrayList<>();
        solution.failures().forEach((expression, failure) -> {
            String sentence = Json.sentence(String.valueOf(failure.getMessage()));
            errors.add(
                    sentence.startsWith(Text.quote(expression)) ? sentence : Text.quote(expression) + ": " + sentence);
        });
        certificate
                .get()
                .ifPresent(file -> errors.add("no certificate was written, since not every expression has a result."));
        boolean silent = solution.results().isEmpty() && format != Format.JSON && !explain.getAsBoolean();
        Status status = Status.of(solution.failures().values().iterator().next());
        return new Outcome(status, silent ? "" : solution.render(format), solution.warnings(), Map.of(), errors);
    }

    @Override
    List<String> inputs() {
        return Vectors.concat(
                super.inputs(), properties.get().map(Path::toString).stream().toList());
    }
}
