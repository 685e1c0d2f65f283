package org.qderive.family.lattice.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Piece;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** Proved digits of the means of a walk whose rates are numbers. */
public final class CertifiedLattice {
    /** The bits of a precision that are there against rounding, and that the cut need not serve. */
    private static final int SPARE_BITS = 76;

    private static final int LEAST_BITS = 40;

    private static final int CHECK_BITS = 192;

    private final Lattice lattice;
    private final Function<NumericDomain, Function<String, Numeric>> names;
    private final Map<Integer, LatticeWalk> walks = new HashMap<>();
    private final Map<Integer, Supplier<Optional<Foster>>> proofs = new HashMap<>();
    private final Map<Integer, RegenerationSearch> searches = new HashMap<>();
    private final Map<List<Integer>, RegenerationCycle> cycles = new HashMap<>();
    private final Lazy<Optional<String>> instability = new Lazy<>(() -> Instability.of(walk(CHECK_BITS)));

    /** @param names the values of the model's parameters in a domain */
    public CertifiedLattice(Lattice lattice, Function<NumericDomain, Function<String, Numeric>> names) {
        this.lattice = lattice;
        this.names = names;
    }

    public LatticeWalk walk(int precision) {
        return walks.computeIfAbsent(precision, bits -> {
            NumericDomain domain = new NumericDomain(bits);
            return new LatticeWalk(lattice, domain, names.apply(domain));
        });
    }

    /**
     * Checks that the walk is not proved unstable.
     *
     * @throws NoResultException if it is
     */
    public void refuseUnstable() {
        instability.get().ifPresent(reason -> {
            throw new NoResultException(reason);
        });
    }

    /**
     * The proof that there is one steady state, in which this power of the variables has a finite mean.
     *
     * @throws NoResultException if there is proved to be none
     */
    public Foster proof(int degree) {
        return proofs.computeIfAbsent(Math.max(1, degree), this::search).get().orElseThrow(() -> {
            refuseUnstable();
            return new UndecidedException(
                    "no polynomial of degree " + (Math.max(1, degree) + 1)
                            + " was found that is expected to fall in all states but finitely many, and no linear one that"
                            + " shows the model unstable. It may be critical, have several closed classes, or have no such moment. Bounds on the variables would make it finite");
        });
    }

    /** The outcome of a search, which is kept even if that passed a limit, since finding so is what takes longest. */
    private Supplier<Optional<Foster>> search(int degree) {
        try {
            Optional<Foster> found = new FosterSearch(walk(CHECK_BITS)).find(degree);
            return () -> found;
        } catch (TooLargeException limit) {
            return () -> {
                throw limit;
            };
        }
    }

    /** A cycle for that proof, with an error to suit a precision. */
    public RegenerationCycle cycle(int degree, int precision) {
        Foster proof = proof(degree);
        return cycles.computeIfAbsent(
                List.of(proof.degree(), precision),
                key -> searches.computeIfAbsent(proof.degree(), power -> new RegenerationSearch(proof))
                        .to(walk(precision + CHECK_BITS / 2), Math.max(LEAST_BITS, precision - SPARE_BITS)));
    }

    /** The mean of an expression in the variables. */
    public Numeric mean(Expr expression, Evaluator<Numeric> evaluator, int precision) {
        List<Piece> pieces = lattice.pieces(expression, evaluator);
        Majorant<Numeric> bound = Majorant.of(pieces, lattice.coordinates(), evaluator);
        proof(bound.degree());
        return pieces.isEmpty()
                ? Rational.ZERO
                : cycle(bound.degree(), precision).mean(walk(precision), pieces, evaluator, bound.factor());
    }
}
