package org.qderive.qbd;

import java.util.List;
import org.qderive.algebra.Lazy;
import org.qderive.expression.Domain;
import org.qderive.failure.NoResultException;
import org.qderive.queue.Generator;
import org.qderive.queue.QueueModel;
import org.qderive.queue.Support;

/** What can be said of a queue before it is solved: its recurrent states, its phases, and whether it is stable. */
public final class Structure<T> {
    private final QueueModel<T> model;
    private final Domain<T> domain;
    private final Lazy<Support<T>> support;
    private final Lazy<PhaseProcess<T>> phases;

    public Structure(QueueModel<T> model, Domain<T> domain) {
        this.model = model;
        this.domain = domain;
        support = new Lazy<>(() -> new Support<>(model));
        phases = new Lazy<>(() -> {
            PhaseProcess<T> process = new PhaseProcess<>(model.generator().phaseBlocks(model.isModulated()));
            if (model.isModulated()) {
                process.requireIrreducible(model.labels());
            }
            return process;
        });
    }

    public Support<T> support() {
        return support.get();
    }

    /**
     * The phase process of a modulated queue; for any other, that of the levels that repeat.
     *
     * @throws NoResultException if there is none, or a modulated queue's is reducible
     */
    public PhaseProcess<T> phases() {
        return phases.get();
    }

    /** The stationary law of {@link #phases}. */
    public List<T> phaseLaw() {
        if (phases().closedClasses().size() > 1) {
            throw new NoResultException("at high levels the phases fall into "
                    + phases().closedClasses().size() + " closed classes, each with mean rates of its own");
        }
        return phases().law(0);
    }

    /**
     * Checks that the steady state is unique and, where the rates settle, that there is one. Where that depends on
     * symbols, it becomes a condition on them.
     */
    public void requireSteadyState() {
        Generator<T> generator = model.generator();
        if (model.isModulated()) {
            phases();
        }
        if (generator.settles() && (generator.top() == 0 || support().climbs())) {
            requireStable();
        }
        support().generator();
    }

    /** Checks that the levels that repeat drift downwards in every closed class of their phases. */
    public void requireStable() {
        for (int index = 0; index < phases().closedClasses().size(); index++) {
            model.generator().meanFlows(phases().law(index)).requireStable(domain);
        }
    }
}
