package org.qderive.study;

import java.util.List;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.plan.Candidate;

/** What a study answers with. It comes from outside, since the methods and the calculus themselves work on studies. */
public interface Theory {
    /** Gives quantities the derivatives, limits, optima and sums in the model's parameters. */
    interface Calculus {
        <T> Evaluator.Quantities<T> over(Evaluator.Quantities<T> quantities);
    }

    /** The methods in their order, for a study whose model has been read. */
    List<Candidate> methods(Study study);

    Calculus calculus(Study study);
}
