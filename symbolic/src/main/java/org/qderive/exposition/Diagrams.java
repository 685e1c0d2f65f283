package org.qderive.exposition;

import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.document.Point;
import org.qderive.document.Routing;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The diagram of a model, by itself or as a figure of its derivation. */
public final class Diagrams {
    private static final int PAGE_NODES = 30;
    private static final int PAGE_ARROWS = 70;

    /** The room for a picture on a page, in ems. */
    private static final Point PAGE = new Point(41, 48);

    private Diagrams() {}

    /** The transition diagram. The model need not have a steady state. */
    public static Diagram of(Study study) {
        return study.field().allowance().within(Allowance.FULL, study.presenter()::diagram);
    }

    /** The transition diagram, if it fits a page at its full size, lying or upright. */
    public static Optional<Document.Figure> figure(Study study) {
        return study.field()
                .allowance()
                .attempt(Allowance.FULL / 4, study.presenter()::diagram)
                .filter(diagram -> diagram.nodes().size() <= PAGE_NODES
                        && !diagram.arrows().isEmpty()
                        && diagram.arrows().size() <= PAGE_ARROWS)
                .flatMap(diagram -> Stream.of(diagram, diagram.upright())
                        .map(Routing::draw)
                        .filter(drawing ->
                                drawing.size().x() <= PAGE.x() && drawing.size().y() <= PAGE.y())
                        .findFirst()
                        .map(drawing -> new Document.Figure(drawing, diagram.caption())));
    }
}
