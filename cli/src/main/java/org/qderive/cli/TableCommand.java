package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.qderive.Format;
import org.qderive.Table;
import org.qderive.failure.BadInputException;

final class TableCommand extends ModelJob {
    private static final int PRINTED_DIGITS = 6;

    private final Supplier<List<String>> expressions = usage.rest("EXPRESSION", true, "One column each.");

    private final Supplier<List<String>> sweeps =
            usage.repeated("--vary", "NAME=VALUES", true, "FROM:TO:STEP or A,B,C. Give it once or twice.");

    private final Supplier<Optional<Path>> plot = usage.option(
            "--plot", "FILE", Path.class, "Also plot over the first parameter: FILE.svg, or FILE.tex for pgfplots.");

    private final BooleanSupplier logY = usage.flag("Give the plot a logarithmic vertical axis.", "--log", "--log-y");

    private final BooleanSupplier logX = usage.flag("Give the plot a logarithmic horizontal axis.", "--log-x");

    TableCommand() {
        usage.describe("Tabulate over one or two parameters.", "Formats: text, csv, json, latex, html, pgfplots, svg.")
                .examples(
                        "qderive table M/M/1 L W --set mu=1 --vary lambda=0.1:0.9:0.1",
                        "qderive table M/M/c delay --set mu=1 --vary lambda=1:9:1 --vary c=10,12 \\",
                        "  --plot delay.svg --log");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.CSV, Format.JSON, Format.LATEX, Format.HTML, Format.PGFPLOTS, Format.SVG);
    }

    @Override
    Outcome run(Format format) throws IOException {
        Optional<Format> picture = plot.get().map(TableCommand::formatOf);
        if ((logX.getAsBoolean() || logY.getAsBoolean())
                && picture.isEmpty()
                && format != Format.SVG
                && format != Format.PGFPLOTS) {
            throw new BadInputException("a logarithmic axis needs a plot. Add --plot FILE.svg");
        }
        boolean forPrint = !hasDigits() && (format == Format.LATEX || format == Format.LATEX_FRAGMENT);
        Asked asked = asked(expressions.get());
        Table table = (forPrint ? asked.model().digits(PRINTED_DIGITS) : asked.model())
                .table(sweeps.get(), asked.toArray())
                .logarithmic(logX.getAsBoolean(), logY.getAsBoolean());
        return new Outcome(
                Status.OK,
                table.render(format),
                table.warnings(),
                picture.map(form -> Map.of(plot.get().orElseThrow(), table.render(form)))
                        .orElse(Map.of()));
    }

    private static Format formatOf(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".svg") && !name.endsWith(".tex")) {
            throw new BadInputException("the name of a plot must end in .svg, or in .tex for pgfplots")
                    .at(file.toString());
        }
        return name.endsWith(".svg") ? Format.SVG : Format.PGFPLOTS;
    }
}
