package org.qderive.theory;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.qderive.plan.Candidate;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.Solver;
import org.qderive.study.Presenter;
import org.qderive.study.Study;
import org.qderive.view.View;
import org.qderive.view.Views;

/**
 * A way to answer questions about any model that has some structure.
 *
 * @param name as a sentence would have it after "by"
 * @param solver throws an {@link UndecidedException} with the reason, if the structure does not suffice
 */
record Method<V>(
        String name,
        Function<Views, View<V>> structure,
        BiFunction<V, Study, ? extends Solver> solver,
        boolean presents,
        boolean cheap) {
    static <V> Method<V> of(
            String name, Function<Views, View<V>> structure, BiFunction<V, Study, ? extends Solver> solver) {
        return new Method<>(name, structure, solver, false, false);
    }

    /** The one method of a structure that also shows a model which was read as that. It is then tried first. */
    static <V, S extends Presenter & CertifiedSolver> Method<V> presenting(
            String name, Function<Views, View<V>> structure, BiFunction<V, Study, S> solver) {
        return new Method<>(name, structure, solver, true, false);
    }

    /** This method, as one that is tried even after another has found its formulas too large. */
    Method<V> evenAfterLarge() {
        return new Method<>(name, structure, solver, presents, true);
    }

    Candidate on(Study study) {
        View<V> view = structure.apply(study.views());
        return new Candidate(name, view, () -> solver.apply(view.get(), study), presents && view.isGiven(), cheap);
    }
}
