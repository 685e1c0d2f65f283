package org.qderive.cli;

import java.util.List;
import org.qderive.Format;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        description = "Print the completion script for bash and zsh.",
        footerHeading = "%nExample:%n",
        footer = "  source <(qderive completion)")
final class CompletionCommand extends Job {
    @Override
    List<Format> formats() {
        return List.of(Format.TEXT);
    }

    @Override
    Outcome run(Format format) {
        return new Outcome(AutoComplete.bash("qderive", Main.commandLine("")));
    }
}
