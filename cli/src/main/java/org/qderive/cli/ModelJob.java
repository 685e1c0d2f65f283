package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.failure.BadInputException;
import org.qderive.family.Kendall;

/** A command that works on a model. */
abstract class ModelJob extends Job {
    private final Supplier<String> model = usage.subject(
            "MODEL", "A YAML, JSON, CSV or PRISM file, - for standard input, or Kendall's notation such as M/M/c/K.");

    private final Supplier<List<String>> settings =
            usage.repeated("--set", "NAME=EXPRESSION", false, "Give a name a value. May be repeated.");

    private final Supplier<Optional<Integer>> digits =
            usage.option("--digits", "D", Integer.class, "Significant digits (default 30; in a LaTeX table 6).");

    private final BooleanSupplier fragment = usage.flag("Write LaTeX with no preamble, for \\input.", "--fragment");

    @Override
    List<String> inputs() {
        return List.of(model.get());
    }

    @Override
    final Format choose(Optional<Format> named) {
        if (!fragment.getAsBoolean()
                || named.filter(Set.of(Format.TIKZ, Format.PGFPLOTS)::contains).isPresent()) {
            return super.choose(named);
        }
        if (named.orElse(Format.LATEX) != Format.LATEX || !formats().contains(Format.LATEX)) {
            throw new BadInputException("--fragment goes only with --format latex");
        }
        return Format.LATEX_FRAGMENT;
    }

    final boolean hasDigits() {
        return digits.get().isPresent();
    }

    final Qderive model() throws IOException {
        String name = model.get();
        Qderive read = name.equals("-")
                ? Qderive.read(System.in, "standard input")
                : Kendall.resembles(name) && !Files.exists(Path.of(name))
                        ? Qderive.kendall(name)
                        : Qderive.read(Path.of(name));
        for (String setting : settings.get()) {
            read = read.set(setting);
        }
        return digits.get().map(read::digits).orElse(read);
    }
}
