package org.qderive.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.qderive.Format;
import org.qderive.check.Report;
import org.qderive.check.Verdict;

final class CheckCommand extends ModelJob {
    private final Supplier<List<String>> claims =
            usage.rest("CLAIM", false, "Such as 'L = rho/(1-rho)', or LaTeX. With none, the model's own.");

    CheckCommand() {
        usage.describe(
                        "Prove or refute claims.",
                        "Exits with 1 if one is refuted, else 4 if one is undecided.",
                        "Formats: text, json, latex, html.")
                .examples(
                        "qderive check M/M/1 'Var = L (1 + L)'",
                        "qderive check M/M/1 'L = \\frac{\\lambda}{\\mu-\\lambda}'");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON, Format.LATEX, Format.HTML);
    }

    @Override
    Outcome run(Format format) throws IOException {
        Report report = Report.check(model(), claims.get().toArray(String[]::new));
        Predicate<Class<?>> some = kind -> report.verdicts().stream().anyMatch(kind::isInstance);
        Status status = some.test(Verdict.Refuted.class)
                ? Status.REFUTED
                : some.test(Verdict.Undecided.class) ? Status.UNDECIDED : Status.OK;
        return new Outcome(status, report.render(format), report.warnings());
    }
}
