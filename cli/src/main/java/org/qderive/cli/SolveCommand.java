package org.qderive.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.qderive.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Print formulas and proved digits.")
final class SolveCommand extends ModelJob {
    @Parameters(
            index = "1..*",
            paramLabel = "EXPRESSION",
            description = "Such as L or 'p(1,m)'. With none, the usual measures.")
    private List<String> expressions = new ArrayList<>();

    @Override
    Outcome run() throws IOException {
        Solution solution = model().solve(expressions.toArray(String[]::new));
        return new Outcome(Status.OK, solution.render(format), solution.warnings());
    }
}
