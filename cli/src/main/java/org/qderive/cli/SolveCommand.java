package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.Solution;
import org.qderive.check.Certificate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {"Print formulas and proved digits.", "Formats: text, json, latex, html, wolfram, sympy."},
        footerHeading = "%nExamples:%n",
        footer = {
            "  qderive solve M/M/1 L 'p(n)'",
            "  qderive solve queue.yaml L --digits 1000 --certificate proof.json"
        })
final class SolveCommand extends ModelJob {
    @Parameters(
            index = "1..*",
            paramLabel = "EXPRESSION",
            description = "Such as L or 'p(1,m)'. With none, the usual measures.")
    private List<String> expressions = new ArrayList<>();

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Also write witnesses that 'qderive verify' can replay.")
    private Optional<Path> certificate = Optional.empty();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "For a queue with phases: auto (default), roots or passage.")
    private String method = "auto";

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON, Format.LATEX, Format.HTML, Format.WOLFRAM, Format.SYMPY);
    }

    @Override
    Outcome run(Format format) throws IOException {
        Qderive model = model().method(method);
        Solution solution = model.solve(expressions.toArray(String[]::new));
        if (certificate.isEmpty()) {
            return new Outcome(Status.OK, solution.render(format), solution.warnings());
        }
        Certificate issued = Certificate.issue(model, solution);
        List<String> warnings = new ArrayList<>(solution.warnings());
        issued.uncertified().forEach((quantity, reason) -> warnings.add(quantity + " is not certified: " + reason));
        return new Outcome(Status.OK, solution.render(format), warnings, Map.of(certificate.get(), issued.json()));
    }
}
