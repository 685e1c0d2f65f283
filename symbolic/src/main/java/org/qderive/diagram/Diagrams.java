package org.qderive.diagram;

import java.util.Optional;
import org.qderive.birthdeath.BirthDeathModel;
import org.qderive.ctmc.ChainModel;
import org.qderive.ctmc.SemiMarkovModel;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.document.Routing;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.mg1.Mg1Model;
import org.qderive.model.Model;
import org.qderive.network.NetworkModel;
import org.qderive.population.PopulationModel;
import org.qderive.queue.QueueModel;
import org.qderive.study.Study;

/** Chooses the diagram for a model. */
public final class Diagrams {
    private static final int PAGE_NODES = 30;
    private static final int PAGE_ARROWS = 70;

    /** The largest picture, in ems, that can still be read when it is shrunk to a page's width. */
    private static final double PAGE_SIZE = 64;

    private Diagrams() {}

    /** The transition diagram. The model need not have a steady state. */
    public static Diagram of(Study study) {
        return study.field().budget().within(Budget.FULL, () -> sketch(study, new Sketch(study)));
    }

    /** The transition diagram, if it fits a page. */
    public static Optional<Document.Figure> figure(Study study) {
        return study.field()
                .budget()
                .attempt(Budget.FULL / 4, () -> sketch(study, new Sketch(study)))
                .filter(diagram -> diagram.nodes().size() <= PAGE_NODES
                        && !diagram.arrows().isEmpty()
                        && diagram.arrows().size() <= PAGE_ARROWS)
                .map(diagram -> new Document.Figure(Routing.draw(diagram), diagram.caption()))
                .filter(figure -> Math.max(
                                figure.drawing().size().x(),
                                figure.drawing().size().y())
                        <= PAGE_SIZE);
    }

    private static Diagram sketch(Study study, Sketch sketch) {
        Model<Formula> model = study.model();
        if (model instanceof QueueModel<Formula> queue) {
            return new LevelGrid(queue, sketch).draw();
        }
        if (model instanceof BirthDeathModel<Formula> process) {
            return new Lines(study, sketch).birthDeath(process);
        }
        if (model instanceof Mg1Model<Formula> queue) {
            return new Lines(study, sketch).departures(queue);
        }
        if (model instanceof ChainModel<Formula> chain) {
            return Graphs.chain(chain, sketch);
        }
        if (model instanceof SemiMarkovModel<Formula> process) {
            return Graphs.semiMarkov(process, sketch);
        }
        if (model instanceof NetworkModel<Formula> network) {
            return Graphs.network(network, sketch);
        }
        return Graphs.population((PopulationModel<Formula>) model, sketch);
    }
}
