package org.qderive.cli;

import java.io.IOException;
import java.util.List;
import org.qderive.Format;

final class DiagramCommand extends ModelJob {
    DiagramCommand() {
        usage.describe("Draw the transition diagram.", "Formats: svg, tikz, dot, latex.")
                .examples("qderive diagram M/M/2/5 --output room.svg", "qderive diagram queue.yaml --format tikz");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.SVG, Format.TIKZ, Format.DOT, Format.LATEX);
    }

    @Override
    Outcome run(Format format) throws IOException {
        return new Outcome(model().diagram(format));
    }
}
