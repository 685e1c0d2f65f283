package org.qderive.cli;

import java.util.List;
import org.qderive.Format;
import picocli.AutoComplete;

final class CompletionCommand extends Job {
    CompletionCommand() {
        usage.describe("Print the completion script for bash and zsh.").examples("source <(qderive completion)");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT);
    }

    @Override
    Outcome run(Format format) {
        return new Outcome(AutoComplete.bash("qderive", Main.commandLine("")));
    }
}
