package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.qderive.Format;
import org.qderive.check.PaperReport;
import org.qderive.check.Report;
import org.qderive.check.Verdict;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;

final class CheckCommand extends ModelJob {
    private final Supplier<List<String>> claims =
            usage.rest("CLAIM", false, "Such as 'L = rho/(1-rho)', or LaTeX. With none, the model's own.");

    private final Supplier<Optional<Path>> paper = usage.option(
            "--paper", "FILE", Path.class, "Judge each displayed equation and each table of this LaTeX file.");

    CheckCommand() {
        usage.describe(
                        "Prove or refute claims.",
                        "Exits with 1 if one is refuted, else 4 if one is undecided or skipped.",
                        "Formats: text, json, latex, html.")
                .examples(
                        "qderive check M/M/1 'Var = L (1 + L)'",
                        "qderive check M/M/1 'L = \\frac{\\lambda}{\\mu-\\lambda}'",
                        "qderive check model.yaml --paper paper.tex");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON, Format.LATEX, Format.HTML);
    }

    @Override
    Outcome run(Format format) throws IOException {
        if (paper.get().isPresent()) {
            return review(paper.get().get(), format);
        }
        claims.get().stream()
                .filter(claim -> claim.matches("(lambda|mu)\\w*=[0-9./]+"))
                .forEach(claim ->
                        hints.add(Text.quote(claim) + " is read as a claim. To give a value, write --set " + claim));
        Report report = Report.check(model(), claims.get().toArray(String[]::new));
        Predicate<Class<?>> some = kind -> report.verdicts().stream().anyMatch(kind::isInstance);
        Status status = some.test(Verdict.Refuted.class)
                ? Status.REFUTED
                : some.test(Verdict.Undecided.class) ? Status.UNDECIDED : Status.OK;
        return new Outcome(status, report.render(format), report.warnings());
    }

    @Override
    List<String> inputs() {
        return Vectors.concat(
                super.inputs(), paper.get().map(Path::toString).stream().toList());
    }

    private Outcome review(Path file, Format format) throws IOException {
        if (!claims.get().isEmpty()) {
            throw new BadInputException("give either claims or --paper, and not both");
        }
        PaperReport report = PaperReport.check(model(), file);
        boolean open = report.entries().stream()
                .anyMatch(entry -> Set.of("undecided", "skipped").contains(entry.verdict()));
        return new Outcome(
                report.firstRefuted().isPresent() ? Status.REFUTED : open ? Status.UNDECIDED : Status.OK,
                report.render(format),
                report.warnings());
    }
}
