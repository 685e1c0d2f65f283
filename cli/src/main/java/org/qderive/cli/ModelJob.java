package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qderive.Qderive;
import org.qderive.kinds.Kendall;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that works on a model. */
abstract class ModelJob extends Job {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "A YAML or JSON file, - for standard input, or Kendall's notation such as M/M/c/K.")
    private String model = "";

    @Option(names = "--set", paramLabel = "NAME=EXPRESSION", description = "Give a name a value. May be repeated.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--digits", paramLabel = "D", description = "Significant digits (default 30).")
    private Optional<Integer> digits = Optional.empty();

    @Override
    final String input() {
        return model;
    }

    final Qderive model() throws IOException {
        Qderive read = model.equals("-")
                ? Qderive.read(System.in, "standard input")
                : Kendall.resembles(model) && !Files.exists(Path.of(model))
                        ? Qderive.kendall(model)
                        : Qderive.read(Path.of(model));
        for (String setting : settings) {
            read = read.set(setting);
        }
        return digits.map(read::digits).orElse(read);
    }
}
