package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.Solution;
import org.qderive.check.Certificate;
import org.qderive.failure.BadInputException;
import org.qderive.math.algebra.Vectors;

final class SolveCommand extends ModelJob {
    private final Supplier<List<String>> expressions =
            usage.rest("EXPRESSION", false, "Such as L or 'p(1,m)'. With none, the usual measures.");

    private final Supplier<Optional<Path>> certificate =
            usage.option("--certificate", "FILE", Path.class, "Also write witnesses that 'qderive verify' can replay.");

    private final Supplier<Optional<String>> method = usage.option(
            "--method", "METHOD", String.class, "For a queue with phases: auto (default), roots or passage.");

    private final Supplier<Optional<Path>> properties =
            usage.option("--properties", "FILE", Path.class, "Solve the PRISM properties in this file.");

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
        Solution solution = properties.get().map(model::solveProperties).orElseGet(() -> model.solve(asked.toArray()));
        Optional<Path> file = certificate.get();
        if (file.isEmpty()) {
            return new Outcome(Status.OK, solution.render(format), solution.warnings());
        }
        Certificate issued = Certificate.issue(model, solution);
        List<String> warnings = new ArrayList<>(solution.warnings());
        issued.uncertified().forEach((quantity, reason) -> warnings.add(quantity + " is not certified: " + reason));
        return new Outcome(Status.OK, solution.render(format), warnings, Map.of(file.get(), issued.json()));
    }

    @Override
    List<String> inputs() {
        return Vectors.concat(
                super.inputs(), properties.get().map(Path::toString).stream().toList());
    }
}
