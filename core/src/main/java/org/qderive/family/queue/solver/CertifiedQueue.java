package org.qderive.family.queue.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.QueueModel;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.dense.DenseNumbers;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/**
 * Solves a queue whose rates are numbers. What does not depend on the precision is done once: stability, and the
 * determinant with the isolation of its roots. The rest is done in balls, at whatever precision is asked for.
 */
public final class CertifiedQueue {
    /** Beyond so many phases the exact distribution of the phases takes longer than all the rest, and is enclosed instead. */
    static final int EXACT_PHASES = 32;

    private static final int ROUGH_BITS = 96;

    private final QueueModel<Numeric> model;
    private final NumericDomain exact;
    private final Algorithm method;
    private final QueueStructure<Numeric> structure;
    private final Map<Integer, Lyapunov> bounds = new HashMap<>();
    private final Lazy<Spectrum> spectrum;
    private final Map<Integer, EnclosedQueue> solutions = new HashMap<>();
    private int spareColumns;

    public CertifiedQueue(QueueModel<Numeric> model, NumericDomain exact, Algorithm method) {
        this.model = model;
        this.exact = exact;
        this.method = method;
        boolean large = Algorithm.AUTO.triesPassage(size()) && method != Algorithm.ROOTS;
        structure = new QueueStructure<>(
                model, exact, large ? Optional.of(new DenseNumbers(new NumericDomain(ROUGH_BITS))) : Optional.empty());
        spectrum = new Lazy<>(() -> {
            Blocks<Rational> repeating = repeating();
            structure.phases().requireMovement();
            return new Spectrum(repeating);
        });
    }

    QueueModel<Numeric> model() {
        return model;
    }

    QueueStructure<Numeric> structure() {
        return structure;
    }

    /** The number of states of level K. */
    int size() {
        return model.generator().boundary().get(model.generator().top()).size();
    }

    private Blocks<Rational> repeating() {
        return model.generator()
                .repeating()
                .blocks()
                .map(RationalField.RATIONALS, rate -> Rational.required(rate, "the determinant and its roots"));
    }

    private boolean triesPassage() {
        return model.generator().settles() && method.triesPassage(size());
    }

    /** The bits that the solver is expected to lose. */
    public int guardBits() {
        return triesPassage() ? EnclosedQueue.guardBits(model.generator().top(), size()) : 8 * size();
    }

    /** For level-dependent rates, the bound on the high levels that suits a precision. */
    public Lyapunov tailBound(int precision) {
        return bounds.computeIfAbsent(precision, bits -> Lyapunov.find(model.generator(), exact, bits));
    }

    public Spectrum spectrum() {
        return spectrum.get();
    }

    /**
     * Decides stability, with proof.
     *
     * @throws NoResultException if there is no unique steady state
     */
    public void requireSteadyState() {
        structure.requireSteadyState();
        if (model.generator().variation().isPresent() && structure.support().climbs() && bounds.isEmpty()) {
            tailBound(exact.precision());
        }
    }

    /** The solution in balls of this precision. Its methods throw {@link ImpreciseException} if that is too low. */
    public EnclosedQueue at(int precision) {
        return solutions.computeIfAbsent(precision, bits -> new EnclosedQueue(this, new NumericDomain(bits)));
    }

    /**
     * G without the roots, if the method is to try that and it succeeds.
     *
     * @throws UndecidedException if it fails, and no other method is allowed
     */
    Optional<Matrix<Numeric>> refinedPassage(NumericDomain domain) {
        if (!triesPassage()) {
            return Optional.empty();
        }
        structure.requireStable();
        Optional<Matrix<Numeric>> passage =
                FirstPassage.enclose(model.generator().repeating().blocks(), domain);
        if (passage.isEmpty() && method == Algorithm.PASSAGE) {
            throw new UndecidedException(
                    "this queue is too stiff, or too nearly critical, for the method of first passages. Use --method roots");
        }
        return passage;
    }

    /** How many more columns of the adjugate to take than should be enough. */
    int spareColumns() {
        return spareColumns;
    }

    /** Too few bits and an unlucky column look alike, so the next attempt gets more of both. */
    <R> R withEnoughColumns(Supplier<R> attempt) {
        try {
            return attempt.get();
        } catch (ImpreciseException rankUnproved) {
            spareColumns = Math.min(spareColumns + 1, size());
            throw rankUnproved;
        }
    }
}
