package org.qderive.cli;

import java.io.IOException;
import java.util.List;
import org.qderive.Format;
import org.qderive.Qderive;

final class DeriveCommand extends ModelJob {
    DeriveCommand() {
        usage.describe("Print the worked derivation.", "Formats: text, latex, html.")
                .examples("qderive derive M/M/c", "qderive derive queue.yaml --format latex --output appendix.tex");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.LATEX, Format.HTML);
    }

    @Override
    Outcome run(Format format) throws IOException {
        Qderive model = model();
        return new Outcome(Status.OK, model.derive(format), model.warnings());
    }
}
