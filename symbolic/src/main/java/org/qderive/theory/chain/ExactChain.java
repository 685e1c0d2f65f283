package org.qderive.theory.chain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.qderive.family.chain.ChainMethods;
import org.qderive.family.chain.Kolmogorov;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.MatrixExponential;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Minors;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Lifting;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.markov.SparseReduction;
import org.qderive.work.Allowance;

/** A finite chain solved in formulas. */
public final class ExactChain implements ChainMethods<Formula> {
    /** Up to this size, Cramer's rule costs less than the gcds of elimination do. */
    private static final int CRAMER_STATES = 7;

    private final FormulaField field;
    private final int size;
    private final Supplier<MatrixExponential> exponential;
    private final Map<String, Supplier<List<Formula>>> solved = new HashMap<>();

    /** @param names of the eigenvalues, if they are quantities of the model */
    public ExactChain(FormulaField field, Rates<Formula> rates, Optional<IntFunction<Expr>> names) {
        this.field = field;
        size = rates.size();
        exponential = new Lazy<>(() -> {
            field.allowance().requireRoom(Math.pow(size, 3));
            return new MatrixExponential(field, rates.generator(), names);
        });
    }

    /** The names of a generator's eigenvalues. Those of a matrix of steps are greater by 1. */
    public static Optional<IntFunction<Expr>> eigenvalues(boolean discrete) {
        return Optional.of(position -> {
            Expr name = Expr.quantity("eigenvalue", Expr.of(position + 1L));
            return discrete ? Expr.sum(List.of(name, Expr.of(-1))) : name;
        });
    }

    /** The mean of some values after a time or a number of steps. */
    Formula mean(List<Formula> start, List<Formula> values, Formula time, boolean discrete) {
        return field.isZero(time) ? field.dot(start, values) : exponential().between(start, values, time, discrete);
    }

    @Override
    public Formula steps(int from, int to, Formula count) {
        return mean(Vectors.unit(field, size, from), Vectors.unit(field, size, to), count, true);
    }

    public MatrixExponential exponential() {
        return exponential.get();
    }

    /** The expected occupation times of a stay: by lifting for numbers, by Cramer's rule for a few states, and else by elimination. */
    public static List<Formula> solve(Sojourn<Formula> stay, FormulaField field) {
        int states = stay.exits().size();
        if (stay.numbers().allMatch(value -> value.rational().isPresent())) {
            return Vectors.map(
                    Lifting.solve(stay.map(
                            RationalField.RATIONALS, value -> value.rational().orElseThrow())),
                    field::of);
        }
        if (states > CRAMER_STATES) {
            return SparseReduction.solve(stay);
        }
        List<Formula> leaving = stay.leaving();
        List<List<Formula>> system = Vectors.of(
                states,
                i -> Vectors.of(
                        states,
                        j -> i == j ? leaving.get(i) : field.negate(stay.rates().get(i, j))));
        Formula determinant = Minors.determinant(field, system);
        return Vectors.of(
                states,
                row -> field.divide(
                        Minors.determinant(field, Vectors.of(states, i -> i == row ? stay.start() : system.get(i))),
                        determinant));
    }

    private static boolean isNumeric(Rates<Formula> rates) {
        return rates.values().stream().allMatch(rate -> rate.rational().isPresent());
    }

    private List<Formula> once(String name, Supplier<List<Formula>> work) {
        return solved.computeIfAbsent(name, key -> field.allowance().once(work)).get();
    }

    @Override
    public List<Formula> times(Sojourn<Formula> stay) {
        return once(stay.name(), () -> solve(stay, field));
    }

    /** By detailed balance if that holds. For a few states the weights are minors, as in the Markov chain tree theorem. */
    @Override
    public List<Formula> balance(String name, Rates<Formula> rates) {
        return once(
                "balance of " + name,
                () -> field.allowance()
                        .attempt(Allowance.SMALL, new Kolmogorov<>(rates)::weights)
                        .flatMap(Function.identity())
                        .orElseGet(() -> rates.size() <= CRAMER_STATES && !isNumeric(rates)
                                ? Minors.cofactors(
                                        field, rates.generator().transpose().rows(), 0)
                                : ChainMethods.super.balance(name, rates)));
    }

    @Override
    public Formula transition(int from, int to, Formula time) {
        return mean(Vectors.unit(field, size, from), Vectors.unit(field, size, to), time, false);
    }

    @Override
    public Formula eigenvalue(int index) {
        return index == 0 ? field.zero() : exponential().eigenvalue(index);
    }
}
