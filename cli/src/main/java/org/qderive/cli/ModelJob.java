package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.failure.BadInputException;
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

    @Option(names = "--fragment", description = "Write LaTeX with no preamble, for \\input.")
    private boolean fragment;

    @Override
    final Optional<String> input() {
        return Optional.of(model);
    }

    @Override
    final Format choose(Optional<Format> named) {
        if (!fragment
                || named.filter(Set.of(Format.TIKZ, Format.PGFPLOTS)::contains).isPresent()) {
            return super.choose(named);
        }
        if (named.orElse(Format.LATEX) != Format.LATEX || !formats().contains(Format.LATEX)) {
            throw new BadInputException("--fragment goes only with --format latex");
        }
        return Format.LATEX_FRAGMENT;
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
