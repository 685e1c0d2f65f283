package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.formula.linear.Equations;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * The generating functions, in the unknown means. Those without a derivative are eliminated, which leaves at most one differential
 * equation, of the first or the second order. The functions are bounded in the unit disk, and that gives further equations for the unknowns.
 */
final class TransformSolution {
    private final FormulaField field;
    private final Transforms transforms;
    private final Moments moments;
    private final Atom z;
    private final List<Formula> functions;
    private final List<Bases.Root> roots = new ArrayList<>();
    private Optional<Ode> ode = Optional.empty();

    /** The differential equation that is left, for the sum of the functions of some phases. */
    record Ode(List<Integer> phases, LinearOde equation, Formula solution) {}

    TransformSolution(Symbols symbols, Moments moments, Supplier<Map<String, Rational>> stable) {
        this.moments = moments;
        field = symbols.field();
        transforms = new Transforms(symbols, moments);
        z = transforms.variable();
        List<Integer> all = Vectors.of(transforms.functions().size(), phase -> phase);
        List<Integer> differential = all.stream()
                .filter(phase -> transforms.equations().stream()
                        .anyMatch(equation -> equation.atoms()
                                .contains(transforms.derivatives().get(phase))))
                .toList();
        List<Atom> leading = Vectors.map(
                all,
                phase -> (differential.contains(phase) ? transforms.derivatives() : transforms.functions()).get(phase));
        Map<Atom, Formula> solved = solve(transforms.equations(), leading)
                .orElseThrow(
                        () -> new UndecidedException("the equations of the generating functions are not independent"));
        Stream<List<Integer>> sums = Stream.concat(
                Stream.of(all).filter(any -> differential.size() == 2),
                differential.stream().map(List::of));
        Map<Atom, Formula> known = differential.isEmpty()
                ? Map.of()
                : sums.filter(any -> differential.size() <= 2)
                        .flatMap(phases -> integrate(phases, differential, solved).stream())
                        .findFirst()
                        .orElseThrow(() ->
                                new UndecidedException("the differential equations are not of a hypergeometric kind"));
        functions = Vectors.map(
                transforms.functions(),
                function -> field.substitute(solved.getOrDefault(function, Formula.of(function)), known));
        functions.stream()
                .flatMap(function -> field.factors(function.denominator()).powers().keySet().stream())
                .distinct()
                .forEach(factor -> cancel(Formula.of(factor), stable));
    }

    Transforms transforms() {
        return transforms;
    }

    Optional<Ode> ode() {
        return ode;
    }

    /** The roots between 0 and 1 that the functions must cancel. */
    List<Bases.Root> roots() {
        return roots;
    }

    /** The function of a phase, in {@link Transforms#variable} and the unknown means. */
    Formula function(int phase) {
        return functions.get(phase);
    }

    private Optional<Map<Atom, Formula>> solve(List<Formula> forms, List<Atom> unknowns) {
        Equations equations = new Equations(field, unknowns::contains, UnaryOperator.identity());
        forms.forEach(equations::add);
        Map<Atom, Formula> values = new HashMap<>();
        unknowns.forEach(
                unknown -> equations.value(Formula.of(unknown)).ifPresent(value -> values.put(unknown, value)));
        return Optional.of(values).filter(all -> all.size() == unknowns.size());
    }

    /** The functions that have derivatives, from the differential equation of the sum of some functions. */
    private Optional<Map<Atom, Formula>> integrate(
            List<Integer> phases, List<Integer> differential, Map<Atom, Formula> solved) {
        List<Atom> state = Vectors.map(differential, transforms.functions()::get);
        List<Formula> slopes = Vectors.map(
                differential,
                phase -> requireNonNull(solved.get(transforms.derivatives().get(phase))));
        List<Formula> orders = Stream.iterate(
                        field.substitute(
                                field.sum(Vectors.map(
                                        phases,
                                        phase -> Formula.of(
                                                transforms.functions().get(phase)))),
                                solved),
                        form -> field.add(
                                field.calculus().derivative(form, z),
                                field.dot(
                                        slopes,
                                        Vectors.map(
                                                state,
                                                function -> field.calculus().derivative(form, function)))))
                .limit(state.size() + 1L)
                .toList();
        List<Atom> y = Vectors.of(orders.size(), order -> field.fresh("#y" + order, Sign.POSITIVE, false));
        IntFunction<Formula> defining = order -> field.subtract(Formula.of(y.get(order)), orders.get(order));
        Function<Boolean, Formula> value =
                one -> field.sum(Vectors.map(phases, phase -> transforms.valueAt(phase, one)));
        return solve(Vectors.of(state.size(), defining), state).flatMap(inSum -> {
            LinearOde equation = LinearOde.of(
                    field,
                    z,
                    Formula.of(field.substitute(defining.apply(state.size()), inSum)
                            .numerator()),
                    y);
            return Stream.of(false, true)
                    .flatMap(one -> equation.solution(one, value.apply(one)).stream()
                            .peek(found -> moments.equations()
                                    .add(field.subtract(
                                            field.replace(found, z, field.of(one ? 0 : 1)), value.apply(!one)))))
                    .findFirst()
                    .map(solution -> {
                        ode = Optional.of(new Ode(phases, equation, solution));
                        Map<Atom, Formula> values = new HashMap<>(inSum);
                        Map<Atom, Formula> sum = Map.of(
                                y.get(0), solution, y.get(1), field.calculus().derivative(solution, z));
                        values.replaceAll((function, form) -> field.substitute(form, sum));
                        return values;
                    });
        });
    }

    /** A denominator that changes its sign between 0 and 1 has a root there, at which each numerator above it must vanish. */
    private void cancel(Formula factor, Supplier<Map<String, Rational>> stable) {
        Formula ends = factor.isRationalInSymbols() && factor.atoms().contains(z)
                ? field.multiply(field.replace(factor, z, field.zero()), field.replace(factor, z, field.one()))
                : field.zero();
        if (!field.sign(ends).implies(Sign.NON_NEGATIVE)
                && Valuation.signAt(stable.get(), ends) == Sign.NEGATIVE
                && field.assume(ends, Sign.NEGATIVE)) {
            Formula root = field.calculus().zero(x -> field.replace(factor, z, x), field.zero(), field.one());
            roots.add(new Bases.Root(root, factor));
            functions.stream()
                    .filter(function ->
                            field.factors(function.denominator()).powers().containsKey(factor.numerator()))
                    .findFirst()
                    .ifPresent(function ->
                            moments.equations().add(field.replace(Formula.of(function.numerator()), z, root)));
        }
    }

    /** A form in which the means of powers x^n have been written through the solved functions. */
    Formula withoutPowers(Formula form, Symbols symbols) {
        Formula result = form;
        for (Atom atom : form.atoms()) {
            Formula key = moments.meaning(atom).map(Unknowns.Unknown::function).orElse(field.one());
            Formula power = field.substitute(
                    key, Map.of(symbols.atom(symbols.lattice().coordinates().get(0)), field.one()));
            if (!power.equals(field.one())) {
                Formula x =
                        symbols.at(power, Map.of(symbols.lattice().coordinates().get(0), Affine.of(1)));
                requireConvergence(x, symbols.lattice().phases().size());
                result = transforms.inFunctions(
                        result,
                        x,
                        phase -> Vectors.map(
                                List.of(function(phase), field.calculus().derivative(function(phase), z)),
                                function -> field.replace(function, z, x)));
            }
        }
        return result;
    }

    /** Beyond the unit disk a series converges up to its first singularity, which by Pringsheim's theorem lies on the positive axis. */
    private void requireConvergence(Formula x, int phases) {
        Formula size = field.abs(x);
        field.select(field.subtract(field.one(), size), Sign.NON_NEGATIVE, field::zero, () -> {
            IntStream.range(0, phases)
                    .mapToObj(this::function)
                    .flatMap(function -> Stream.concat(
                            Stream.of(Formula.of(function.denominator())),
                            function.nestedAtoms().flatMap(this::branchPoints)))
                    .flatMap(part -> field.cheapFactors(part.numerator()).powers().keySet().stream()
                            .map(Formula::of))
                    .filter(factor ->
                            factor.atoms().contains(z) && !field.isZero(field.replace(factor, z, field.one())))
                    .forEach(factor -> {
                        if (field.in(z, factor.numerator()).degree() > 1
                                || !field.definedWhere(
                                        field.multiply(
                                                field.replace(factor, z, size), field.replace(factor, z, field.one())),
                                        Sign.POSITIVE)) {
                            throw new UndefinedException(
                                    "the mean is an infinite sum that is not shown to converge for "
                                            + field.describe(x));
                        }
                    });
            return field.zero();
        });
    }

    /** Formulas at whose zeros a function of z may be singular.  */
    private Stream<Formula> branchPoints(Atom atom) {
        if (!atom.symbols().contains(z) || !(atom.meaning() instanceof Atom.Application application)) {
            return Stream.of();
        }
        Stream<Formula> zeros = atom.is(Operator.HYP2F1)
                ? Stream.of(field.subtract(field.one(), atom.argument(3)))
                : atom.is(Operator.POWER) || atom.is(Operator.LOG) || atom.is(Operator.SQRT)
                        ? Stream.of(atom.argument(0))
                        : Stream.of();
        if (atom.is(Operator.INTEGRAL)) {
            throw new UndefinedException(
                    "this generating function is an integral, which is known only in the unit disk");
        }
        return Stream.concat(
                zeros, application.arguments().stream().map(argument -> Formula.of(argument.denominator())));
    }
}
