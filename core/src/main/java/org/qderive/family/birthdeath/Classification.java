package org.qderive.family.birthdeath;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.failure.NoResultException;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.germ.Convergence;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.number.Sign;

/**
 * Recurrence and explosion of a birth–death process, from four series in its weights w(n) (Karlin and McGregor 1957;
 * Reuter 1957).
 */
public final class Classification<T> {
    /** The words for the values of {@link #ofProcess} and {@link #ofJumps}. */
    public static final List<String> WORDS = ChainQuantities.RECURRENCE.words();

    private final Domain<T> domain;
    private final Germs<T> germs;
    private final boolean finite;
    private final Lazy<Germ<T>> birth;
    private final Lazy<Germ<T>> death;

    Classification(Line<T> line, boolean finite) {
        this.finite = finite;
        domain = line.domain();
        germs = new Germs<>(domain);
        birth = new Lazy<>(() -> line.eventually(line.birth(), germs));
        death = new Lazy<>(() -> line.eventually(line.death(), germs));
    }

    private Convergence<T> constant(boolean converges) {
        return new Convergence<>(domain, List.of(domain.of(converges ? 1 : -1)));
    }

    /** w(n + 1)/w(n) at high levels, where the death rate is not zero. */
    public Germ<T> ratio() {
        return germs.divide(birth.get(), death.get().next());
    }

    /** The sum of w(n) times a function of the level. */
    Convergence<T> weighted(Germ<T> factor) {
        return finite || germs.isZero(death.get()) ? constant(finite) : Convergence.of(domain, ratio(), factor);
    }

    /** The sum of w(n), which is finite when the balance equations have a solution that sums to 1. */
    public Convergence<T> mass() {
        return weighted(germs.one());
    }

    /** The sum of w(n)·birth(n), the same for the jump chain. */
    public Convergence<T> flow() {
        return finite ? constant(true) : weighted(birth.get());
    }

    /** The sum of 1/(w(n)·birth(n)), which is finite when the process may never return. */
    public Convergence<T> escape() {
        return finite
                ? constant(false)
                : Convergence.ofRatio(
                        domain, germs.divide(death.get(), birth.get()).next());
    }

    private T classify(Convergence<T> positive) {
        return escape().select(domain::zero, () -> positive.select(() -> domain.of(2), domain::one));
    }

    public T ofProcess() {
        return classify(mass());
    }

    public T ofJumps() {
        return classify(flow());
    }

    /** Reuter's criterion: 1 unless the process is transient, and its mean times in the levels have a finite sum. */
    public T regular() {
        return escape().select(() -> ifEscaping(germs.one(), domain::zero, domain::one), domain::one);
    }

    /**
     * For a transient process: one value if a function of the level has a finite mean integral over all time, and another if not. The
     * mean time in level n is of the order 1/birth(n); and of the order n/birth(n), if death(n)/birth(n) tends to 1.
     */
    T ifEscaping(Germ<T> rate, Supplier<T> converges, Supplier<T> diverges) {
        Germ<T> perVisit = germs.divide(rate, birth.get());
        List<T> margins = escape().margins();
        Convergence<T> briskly = new Convergence<>(domain, margins.subList(0, Math.min(3, margins.size())));
        Function<Germ<T>, T> byTerms =
                term -> Convergence.of(domain, germs.one(), term).select(converges, diverges);
        return briskly.select(
                () -> byTerms.apply(perVisit), () -> byTerms.apply(germs.multiply(perVisit, germs.level())));
    }

    /** Checks that the process surely returns, or makes that a condition on the symbols. */
    void requireRecurrent(String what) {
        T margin = escape().margin();
        if (!domain.isZero(margin) && !domain.assume(margin, Sign.NEGATIVE)) {
            boolean balanced = domain.sign(mass().margin()) == Sign.POSITIVE;
            throw new NoResultException(what + ": the process is transient, so the queue is unstable. " + figures()
                    + (domain.isZero(regular())
                            ? " It explodes: it can make infinitely many jumps in a finite time."
                            : "")
                    + (balanced
                            ? " The balance equations have a solution that sums to 1, but that is no steady state"
                            : ""));
        }
    }

    /** Checks that a recurrent chain is positive recurrent, or makes that a condition on the symbols. */
    void requirePositive(Convergence<T> series, String what) {
        requireRecurrent(what);
        if (!domain.assume(series.margin(), Sign.POSITIVE)) {
            throw new NoResultException(
                    what + ": it is null recurrent, so it returns to each level, but only after an infinite mean time. "
                            + figures());
        }
    }

    private String figures() {
        return germs.isZero(death.get())
                ? "At high levels there is no death."
                : germs.limit(germs.divide(birth.get(), death.get()))
                        .map(limit -> "At high levels the birth rate over the death rate tends to "
                                + domain.describe(limit) + ".")
                        .orElse("At high levels the birth rate outgrows the death rate.");
    }
}
