package org.qderive.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.qderive.Format;
import org.qderive.Qderive;

final class DeriveCommand extends ModelJob {
    private final Supplier<List<String>> expressions =
            usage.rest("EXPRESSION", false, "What to derive (default: the headline measures).");
    private final BooleanSupplier all = usage.flag("Add all else that can be derived.", "--all");

    DeriveCommand() {
        usage.describe("Print the worked derivation.", "Formats: text, latex, html.")
                .examples("qderive derive M/M/c Wq", "qderive derive queue.yaml --format latex --output appendix.tex");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.LATEX, Format.HTML);
    }

    @Override
    Outcome run(Format format) throws IOException {
        Asked asked = asked(expressions.get());
        Qderive model = asked.model();
        return new Outcome(Status.OK, model.derive(format, asked.expressions(), all.getAsBoolean()), model.warnings());
    }
}
