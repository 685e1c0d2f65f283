package org.qderive.exposition;

import java.util.Optional;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.document.Routing;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The diagram of a model, by itself or as a figure of its derivation. */
public final class Diagrams {
    private static final int PAGE_NODES = 30;
    private static final int PAGE_ARROWS = 70;

    /** The largest picture, in ems, that can still be read when it is shrunk to a page's width. */
    private static final double PAGE_SIZE = 64;

    private Diagrams() {}

    /** The transition diagram. The model need not have a steady state. */
    public static Diagram of(Study study) {
        return study.field().allowance().within(Allowance.FULL, study.solver()::diagram);
    }

    /** The transition diagram, if it fits a page. */
    public static Optional<Document.Figure> figure(Study study) {
        return study.field()
                .allowance()
                .attempt(Allowance.FULL / 4, study.solver()::diagram)
                .filter(diagram -> diagram.nodes().size() <= PAGE_NODES
                        && !diagram.arrows().isEmpty()
                        && diagram.arrows().size() <= PAGE_ARROWS)
                .map(diagram -> new Document.Figure(Routing.draw(diagram), diagram.caption()))
                .filter(figure -> Math.max(
                                figure.drawing().size().x(),
                                figure.drawing().size().y())
                        <= PAGE_SIZE);
    }
}
