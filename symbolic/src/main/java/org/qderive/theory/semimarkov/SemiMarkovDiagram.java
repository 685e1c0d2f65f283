package org.qderive.theory.semimarkov;

import java.util.List;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.exposition.Sketch;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.formula.Formula;

/** The states of a semi-Markov process, on a line or a ring. */
final class SemiMarkovDiagram {
    private SemiMarkovDiagram() {}

    static Diagram of(SemiMarkovModel<Formula> model, Sketch sketch) {
        List<Point> places = Sketch.lineOrRing(model.embedded().rates());
        for (int i = 0; i < places.size(); i++) {
            sketch.state(places.get(i), Sketch.name(model.labels().get(i)));
        }
        Sketch.forEachEntry(
                model.jumps(),
                (i, j) -> sketch.arrow(
                        i,
                        j,
                        Box.row(
                                sketch.set(sketch.write(model.jumps().get(i, j))),
                                Box.punctuation(";"),
                                Box.text(" "),
                                sketch.set(sketch.write(model.holding().get(i, j))))));
        return sketch.finish("The states. Each transition has its probability, and then the mean time before it.");
    }
}
