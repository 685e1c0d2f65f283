package org.qderive.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "derive", description = "Print the worked derivation, as text or latex.")
final class DeriveCommand extends ModelJob {
    @Override
    Outcome run() throws IOException {
        return new Outcome(Status.OK, model().derive(format), List.of());
    }
}
