package org.qderive.theory;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.qderive.plan.Candidate;
import org.qderive.plan.Solver;
import org.qderive.study.Study;
import org.qderive.view.View;
import org.qderive.view.Views;

/**
 * A way to answer questions about any model that has some structure.
 *
 * @param name as a sentence would have it after "by"
 * @param solver throws an {@link UndecidedException} with the reason, if the structure does not suffice
 */
record Method<V>(String name, Function<Views, View<V>> structure, BiFunction<V, Study, Solver> solver, boolean cheap) {
    static <V> Method<V> of(String name, Function<Views, View<V>> structure, BiFunction<V, Study, Solver> solver) {
        return new Method<>(name, structure, solver, false);
    }

    /** This method, as one that is tried even after another has found its formulas too large. */
    Method<V> evenAfterLarge() {
        return new Method<>(name, structure, solver, true);
    }

    Candidate on(Study study) {
        View<V> view = structure.apply(study.views());
        return new Candidate(name, view, () -> solver.apply(view.get(), study), cheap);
    }
}
