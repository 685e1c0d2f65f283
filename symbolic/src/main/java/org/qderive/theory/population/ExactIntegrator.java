package org.qderive.theory.population;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.MatrixExponential;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/**
 * Solves linear differential equations in closed form: constant ones by the matrix exponential, and others block by block,
 * by variation of the constants.
 */
public final class ExactIntegrator implements Integrator<Formula> {
    private final FormulaField field;
    private final Population population;
    private final Map<List<?>, Formula> solutions = new HashMap<>();
    private final Map<List<List<Formula>>, MatrixExponential> exponentials = new HashMap<>();

    public ExactIntegrator(FormulaField field, Population population) {
        this.field = field;
        this.population = population;
    }

    @Override
    public Domain<Formula> domain() {
        return field;
    }

    @Override
    public Formula constant(Formula value) {
        return value;
    }

    @Override
    public Formula solve(LinearSystem system, int component, Formula time) {
        return field.byCases(field.replace(solution(system, component), system.time(), time), UnaryOperator.identity());
    }

    private Formula solution(LinearSystem system, int component) {
        List<Integer> sources = system.sourcesOf(component);
        if (!sources.contains(component)) {
            return field.zero();
        }
        LinearSystem needed = system.restrictedTo(sources);
        int own = sources.indexOf(component);
        List<?> key = List.of(needed.matrix().rows(), needed.start(), own);
        Formula solution = solutions.get(key);
        if (solution == null) {
            solution = needed.isConstant()
                    ? exponential(needed.matrix()).times(own, needed.start(), Formula.of(system.time()))
                    : byVariation(needed, own);
            solutions.put(key, solution);
        }
        return solution;
    }

    private MatrixExponential exponential(Matrix<Formula> matrix) {
        field.allowance().requireRoom(Math.pow(matrix.height(), 4));
        return exponentials.computeIfAbsent(
                matrix.rows(), rows -> new MatrixExponential(field, matrix, Optional.empty()));
    }

    private Formula integral(Formula integrand, Atom time) {
        return field.series(
                Operator.INTEGRAL,
                at -> field.replace(integrand, time, at),
                field.zero(),
                Optional.of(Formula.of(time)));
    }

    /** A block g(t)·I + f(t)·B, with B constant, has the fundamental matrix exp(∫g)·exp(B·∫f). */
    private Formula byVariation(LinearSystem system, int component) {
        List<Integer> members = system.dependencies().all().stream()
                .filter(block -> block.contains(component))
                .findFirst()
                .orElseThrow();
        Matrix<Formula> block = system.matrix().select(members, members);
        Matrix<Formula> rest =
                block.subtract(Matrix.identity(field, members.size()).scale(block.get(0, 0)));
        Formula pace = rest.rows().stream()
                .flatMap(List::stream)
                .filter(entry -> !field.isZero(entry))
                .findFirst()
                .orElse(field.one());
        Matrix<Formula> fixed = rest.scale(field.divide(field.one(), pace));
        if (!new LinearSystem(fixed, List.of(), system.time()).isConstant()) {
            throw new UndecidedException(
                    "these coupled equations, whose coefficients depend on the time, have no closed form here. Give the symbols and the time values, to get proved digits");
        }
        Formula growth = field.function(Operator.EXP, List.of(integral(block.get(0, 0), system.time())));
        Formula clock = integral(pace, system.time());
        List<Formula> forcing = Vectors.map(
                members,
                i -> field.sum(IntStream.range(0, system.start().size())
                        .filter(j -> !members.contains(j)
                                && !field.isZero(system.matrix().get(i, j)))
                        .mapToObj(j -> field.multiply(system.matrix().get(i, j), solution(system, j)))
                        .toList()));
        List<Formula> constants = Vectors.of(
                members.size(),
                k -> field.add(
                        system.start().get(members.get(k)),
                        integral(
                                field.divide(exponential(fixed).times(k, forcing, field.negate(clock)), growth),
                                system.time())));
        return field.multiply(growth, exponential(fixed).times(members.indexOf(component), constants, clock));
    }

    /** J − I = u − 1, so one integral serves for both. */
    @Override
    public Formula births(Population.Splitting rates, Formula u, Formula deaths, Formula time) {
        return field.isZero(rates.birth()) ? field.zero() : field.add(field.subtract(deaths, u), field.one());
    }

    @Override
    public Formula limit(Population.Splitting rates) {
        Formula deaths = solution(rates.system(), 1);
        Germs<Formula> germs = new Germs<>(field);
        return germs.limit(population.eventually(field.divide(deaths, field.add(field.one(), deaths)), germs))
                .orElseThrow(
                        () -> new UndecidedException(
                                "the chance of extinction has no closed form here. Give the symbols values with --set NAME=VALUE"));
    }
}
