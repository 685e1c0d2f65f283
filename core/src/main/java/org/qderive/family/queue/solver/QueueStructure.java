package org.qderive.family.queue.solver;

import java.util.List;
import java.util.Optional;
import org.qderive.failure.NoResultException;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.Support;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ImpreciseException;
import org.qderive.work.Work;

/** What can be said of a queue before it is solved: its recurrent states, its phases, and whether it is stable. */
public final class QueueStructure<T> {
    private final QueueModel<T> model;
    private final Domain<T> domain;
    private final Lazy<Support<T>> support;
    private final Lazy<PhaseProcess<T>> phases;
    private final Optional<Field<T>> rough;
    private boolean stable;

    public QueueStructure(QueueModel<T> model, Domain<T> domain) {
        this(model, domain, Optional.empty());
    }

    /** @param rough a field in which stability is tried first, where the exact distribution of the phases would take long */
    QueueStructure(QueueModel<T> model, Domain<T> domain, Optional<Field<T>> rough) {
        this.rough = rough;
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

    /** The stationary distribution of {@link #phases}. */
    public List<T> phaseDistribution() {
        return distributionOf(phases());
    }

    static <T> List<T> distributionOf(PhaseProcess<T> phases) {
        if (phases.closedClasses().size() > 1) {
            throw new NoResultException("at high levels the phases fall into "
                    + phases.closedClasses().size() + " closed classes, each with mean rates of its own");
        }
        return phases.distribution(0);
    }

    /**
     * Checks that the steady state is unique and, where the rates are level-independent, that there is one. Where that depends on
     * symbols, it becomes a condition on them.
     */
    public void requireSteadyState() {
        if (needsDrift()) {
            requireStable();
        }
        support().generator();
    }

    private boolean needsDrift() {
        Generator<T> generator = model.generator();
        if (model.isModulated()) {
            phases();
        }
        return generator.settles() && (generator.top() == 0 || support().climbs());
    }

    /**
     * For level-independent rates, the mean rate at which the high levels fall in each closed class of their phases. A steady state
     * needs all to be positive (Neuts 1981). There are none if the queue stays below those levels.
     *
     * @throws NoResultException if the queue has several closed classes
     */
    public List<T> meanFalls() {
        int classes = needsDrift() ? phases().closedClasses().size() : 0;
        support().generator();
        return Vectors.of(classes, index -> {
            Generator.Flows<T> mean = flows(index, rough.map(field -> phases().over(field, rate -> rate)));
            return domain.subtract(mean.service(), mean.arrival());
        });
    }

    /** Checks that the levels that repeat drift downwards in every closed class of their phases. */
    public void requireStable() {
        if (stable) {
            return;
        }
        Work.report("deciding stability");
        Optional<PhaseProcess<T>> enclosed = rough.map(field -> phases().over(field, rate -> rate));
        for (int index = 0; index < phases().closedClasses().size(); index++) {
            flows(index, enclosed).requireStable(domain);
        }
        stable = rough.isPresent();
    }

    /** The mean rates in a closed class: enclosed if that shows which is greater, and otherwise exact. */
    private Generator.Flows<T> flows(int closedClass, Optional<PhaseProcess<T>> enclosed) {
        try {
            Optional<Generator.Flows<T>> flows =
                    enclosed.map(process -> model.generator().meanFlows(process.distribution(closedClass)));
            if (flows.filter(mean -> domain.isNonZero(domain.subtract(mean.service(), mean.arrival())))
                    .isPresent()) {
                return flows.get();
            }
        } catch (ImpreciseException tooStiff) {
            Work.report("deciding stability exactly");
        }
        return model.generator().meanFlows(phases().distribution(closedClass));
    }
}
