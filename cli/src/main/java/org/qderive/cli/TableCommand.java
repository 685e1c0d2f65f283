package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.qderive.Format;
import org.qderive.Table;
import org.qderive.failure.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {"Tabulate over one or two parameters.", "Formats: text, csv, json, latex, html, pgfplots, svg."},
        footerHeading = "%nExamples:%n",
        footer = {
            "  qderive table M/M/1 L W --set mu=1 --vary lambda=0.1:0.9:0.1",
            "  qderive table M/M/c delay --set mu=1 --vary lambda=1:9:1 --vary c=10,12 \\",
            "    --plot delay.svg --log"
        })
final class TableCommand extends ModelJob {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EXPRESSION", description = "One column each.")
    private List<String> expressions = new ArrayList<>();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=VALUES",
            description = "FROM:TO:STEP or A,B,C. Give it once or twice.")
    private List<String> sweeps = new ArrayList<>();

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Also plot over the first parameter: FILE.svg, or FILE.tex for pgfplots.")
    private Optional<Path> plot = Optional.empty();

    @Option(
            names = {"--log", "--log-y"},
            description = "Give the plot a logarithmic vertical axis.")
    private boolean logY;

    @Option(names = "--log-x", description = "Give the plot a logarithmic horizontal axis.")
    private boolean logX;

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.CSV, Format.JSON, Format.LATEX, Format.HTML, Format.PGFPLOTS, Format.SVG);
    }

    @Override
    Outcome run(Format format) throws IOException {
        Optional<Format> picture = plot.map(TableCommand::formatOf);
        if ((logX || logY) && picture.isEmpty() && format != Format.SVG && format != Format.PGFPLOTS) {
            throw new BadInputException("a logarithmic axis needs a plot. Add --plot FILE.svg");
        }
        Table table = model().table(sweeps, expressions.toArray(String[]::new)).logarithmic(logX, logY);
        return new Outcome(
                Status.OK,
                table.render(format),
                table.warnings(),
                picture.map(form -> Map.of(plot.orElseThrow(), table.render(form)))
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
