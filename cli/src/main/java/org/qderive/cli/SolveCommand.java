package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.Qderive;
import org.qderive.Solution;
import org.qderive.check.Certificate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Print formulas and proved digits.")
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

    @Override
    Outcome run() throws IOException {
        Qderive model = model();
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
