package org.qderive.family.lattice.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.math.algebra.Simplex;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** A linear program for the coefficients of a polynomial in each phase, none of them negative, and for one further number. */
final class DriftProgram {
    private final LatticeWalk walk;
    private final List<List<String>> monomials;
    private final int size;
    private final List<List<Rational>> rows = new ArrayList<>();

    DriftProgram(LatticeWalk walk, int degree) {
        this.walk = walk;
        monomials = MultivariatePolynomial.monomials(walk.lattice().coordinates(), degree);
        size = monomials.size() * walk.lattice().phases().size();
    }

    /** The number of coefficients. */
    int size() {
        return size;
    }

    private MultivariatePolynomial<Numeric> basis(int column, int phase) {
        return MultivariatePolynomial.monomial(
                walk.domain(),
                monomials.get(column % monomials.size()),
                walk.domain().of(column / monomials.size() == phase ? 1 : 0));
    }

    /** Something that is linear in the function, for each function of the basis. */
    <R> List<R> forEach(Function<IntFunction<MultivariatePolynomial<Numeric>>, R> linear) {
        return Vectors.of(size, column -> linear.apply(phase -> basis(column, phase)));
    }

    /** Asks that some coefficients of a sum are not negative: of the columns times the unknowns, the further number's last, and of a fixed polynomial. */
    void require(
            List<MultivariatePolynomial<Numeric>> columns,
            MultivariatePolynomial<Numeric> further,
            MultivariatePolynomial<Numeric> fixed,
            Predicate<List<String>> chosen) {
        List<MultivariatePolynomial<Numeric>> all = Vectors.concat(columns, List.of(further, fixed));
        all.stream()
                .flatMap(polynomial -> polynomial.terms().keySet().stream())
                .distinct()
                .filter(chosen)
                .forEach(monomial -> rows.add(Vectors.map(all, polynomial -> near(polynomial.coefficient(monomial)))));
    }

    /** A ball's midpoint will do, since whatever is found is checked. */
    private static Rational near(Numeric value) {
        return value instanceof Rational exact
                ? exact
                : Rational.of(new BigDecimal(value.enclose(64).re().approximate(), new MathContext(12)));
    }

    /** The coefficients, and then the further number, which is made small above all. */
    Optional<List<Rational>> solve() {
        return Simplex.cheapest(
                rows, Vectors.of(size + 1, column -> column == size ? Rational.of(1L << 20) : Rational.ONE));
    }

    /** The polynomial of each phase. */
    List<MultivariatePolynomial<Numeric>> function(List<Rational> solution) {
        return Vectors.of(
                walk.lattice().phases().size(),
                phase -> IntStream.range(0, size)
                        .mapToObj(column -> basis(column, phase).scale(solution.get(column)))
                        .reduce(MultivariatePolynomial::add)
                        .orElseThrow());
    }
}
