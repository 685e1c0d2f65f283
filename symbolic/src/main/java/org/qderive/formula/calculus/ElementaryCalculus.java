package org.qderive.formula.calculus;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Calculus;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** Derivatives and integrals of formulas. Symja proposes antiderivatives, and each is differentiated before it is believed. */
public final class ElementaryCalculus implements Calculus {
    /** What one question to Symja is charged: more than a result that is only a bonus can afford, since it takes seconds to start. */
    private static final long SYMJA = Allowance.SMALL + 1;

    private final FormulaField field;
    private final Map<Expr, Symja.Guess> proposals = new HashMap<>();

    private final NamedZeros zeros;

    /** Whether a search for a part of the present integral was cut off. That has no closed form then, and its other parts get no search. */
    private boolean hopeless;

    public ElementaryCalculus(FormulaField field) {
        this.field = field;
        zeros = new NamedZeros(field);
    }

    @Override
    public Formula zero(UnaryOperator<Formula> function, Formula from, Formula to) {
        return zeros.only(function, from, to);
    }

    @Override
    public Formula derivative(Formula formula, Atom variable) {
        Function<AtomPolynomial, Formula> chain = polynomial -> field.sum(polynomial.atoms().stream()
                .filter(atom -> atom.symbols().contains(variable))
                .map(atom -> field.multiply(
                        field.in(atom, polynomial).derivative().at(Formula.of(atom)), derivative(atom, variable)))
                .toList());
        return field.divide(
                field.subtract(
                        chain.apply(formula.numerator()), field.multiply(formula, chain.apply(formula.denominator()))),
                Formula.of(formula.denominator()));
    }

    private Formula derivative(Atom atom, Atom variable) {
        if (atom.equals(variable)) {
            return field.one();
        }
        Formula self = Formula.of(atom);
        if (atom.meaning() instanceof Atom.Algebraic root) {
            Polynomial<Formula> origin = root.origin();
            return field.negate(field.divide(
                    origin.map(field, coefficient -> derivative(coefficient, variable))
                            .at(self),
                    origin.derivative().at(self)));
        }
        if (atom.meaning() instanceof Atom.Unknown unknown && unknown.name().is(Operator.ZERO)) {
            return ofZero(self, unknown, variable);
        }
        if (atom.isSeries()
                && atom.last()
                        .filter(last -> !last.symbols().contains(variable))
                        .isPresent()) {
            Formula term = atom.argument(0);
            Formula change =
                    atom.is(Operator.SUM) ? derivative(term, variable) : field.divide(derivative(term, variable), term);
            Formula sum =
                    field.series(Operator.SUM, k -> field.replace(change, atom.index(), k), field.zero(), atom.last());
            return atom.is(Operator.SUM) ? sum : field.multiply(self, sum);
        }
        Supplier<Formula> inner = () -> derivative(atom.argument(0), variable);
        return switch (atom.meaning() instanceof Atom.Application application ? application.operator() : Operator.IF) {
            case EXP -> field.multiply(self, inner.get());
            case LOG -> field.divide(inner.get(), atom.argument(0));
            case SQRT -> field.divide(inner.get(), field.add(self, self));
            case POWER ->
                field.multiply(
                        self,
                        atom.argument(1).symbols().contains(variable)
                                ? derivative(
                                        field.multiply(
                                                atom.argument(1),
                                                field.function(Operator.LOG, List.of(atom.argument(0)))),
                                        variable)
                                : field.divide(field.multiply(atom.argument(1), inner.get()), atom.argument(0)));
            case HYP1F1, HYP2F1, BESSELI -> ofLastArgument(atom, variable);
            case LAMBERTW ->
                field.divide(
                        field.multiply(self, inner.get()),
                        field.multiply(atom.argument(0), field.add(field.one(), self)));
            case SIN -> field.multiply(field.function(Operator.COS, List.of(atom.argument(0))), inner.get());
            case COS ->
                field.negate(field.multiply(field.function(Operator.SIN, List.of(atom.argument(0))), inner.get()));
            default ->
                atom.last()
                        .filter(upper -> atom.is(Operator.INTEGRAL)
                                && !atom.argument(0).symbols().contains(variable))
                        .map(upper -> field.multiply(
                                field.replace(atom.argument(0), atom.index(), upper), derivative(upper, variable)))
                        .orElseThrow(() -> new UndecidedException("a formula has no derivative here"));
        };
    }

    /** The derivative of a special function whose parameters are fixed. */
    private Formula ofLastArgument(Atom atom, Atom variable) {
        List<Formula> parameters = atom.parts().subList(0, atom.parts().size() - 1);
        Formula x = atom.argument(parameters.size());
        if (parameters.stream().anyMatch(parameter -> parameter.symbols().contains(variable))) {
            throw new UndecidedException("a special function has no derivative in its parameters here");
        }
        Formula next = field.function(
                ((Atom.Application) atom.meaning()).operator(),
                Vectors.concat(Vectors.map(parameters, a -> field.add(a, field.one())), List.of(x)));
        Formula lower = parameters.get(parameters.size() - 1);
        return field.multiply(
                derivative(x, variable),
                atom.is(Operator.BESSELI)
                        ? field.add(next, field.divide(field.multiply(lower, Formula.of(atom)), x))
                        : field.divide(
                                parameters.subList(0, parameters.size() - 1).stream()
                                        .reduce(next, field::multiply),
                                lower));
    }

    @Override
    public Formula integral(UnaryOperator<Formula> integrand, Formula from, Formula to) {
        hopeless = false;
        BinaryOperator<Formula> upwards = (low, high) -> {
            Atom variable = field.sums().workingVariable(false);
            return inPieces(integrand.apply(field.add(low, Formula.of(variable))), variable, field.subtract(high, low));
        };
        return field.select(
                field.subtract(to, from),
                Sign.NON_NEGATIVE,
                () -> upwards.apply(from, to),
                () -> field.negate(upwards.apply(to, from)));
    }

    @Override
    public Stream<Turn> turns(Formula formula, Atom variable) {
        return formula.nestedAtoms()
                .filter(atom ->
                        atom.meaning() instanceof Atom.Choice && atom.symbols().contains(variable))
                .sorted()
                .flatMap(atom -> {
                    Atom.Choice choice = (Atom.Choice) atom.meaning();
                    Polynomial<Formula> test = field.in(variable, choice.value().numerator());
                    Sign slope = field.sign(test.leading())
                            .times(field.sign(Formula.of(choice.value().denominator())));
                    boolean linear = test.degree() == 1
                            && test.coefficients().stream()
                                    .noneMatch(c -> c.symbols().contains(variable))
                            && (slope == Sign.POSITIVE || slope == Sign.NEGATIVE);
                    return Stream.of(slope)
                            .filter(known -> linear)
                            .map(known -> new Turn(
                                    atom, test.linearRoot(), choice.branch(slope.negate()), choice.branch(slope)));
                });
    }

    /** The integral from 0 to a bound that is not negative. */
    private Formula inPieces(Formula integrand, Atom variable, Formula upper) {
        if (field.isZero(upper)) {
            return upper;
        }
        return turns(integrand, variable)
                .findFirst()
                .map(turn -> {
                    Formula before = field.replace(integrand, turn.choice(), turn.earlier());
                    Formula after = field.replace(integrand, turn.choice(), turn.later());
                    Supplier<Formula> both = () -> field.add(
                            inPieces(before, variable, turn.at()),
                            inPieces(
                                    field.replace(after, variable, field.add(Formula.of(variable), turn.at())),
                                    variable,
                                    field.subtract(upper, turn.at())));
                    return field.select(
                            turn.at(),
                            Sign.POSITIVE,
                            () -> field.select(
                                    field.subtract(turn.at(), upper),
                                    Sign.NON_NEGATIVE,
                                    () -> inPieces(before, variable, upper),
                                    both),
                            () -> inPieces(after, variable, upper));
                })
                .orElseGet(() -> field.sum(Terms.groupedBy(
                                field,
                                integrand,
                                atom -> !atom.equals(variable) && atom.symbols().contains(variable))
                        .entrySet()
                        .stream()
                        .map(part -> ofTerm(part.getKey(), part.getValue(), variable, upper))
                        .toList()));
    }

    private Formula ofTerm(Formula functions, Formula weight, Atom variable, Formula upper) {
        Formula content = field.divide(
                field.commonFactor(field.in(variable, weight.numerator()).coefficients()),
                field.commonFactor(field.in(variable, weight.denominator()).coefficients()));
        // The variable may still stand inside a function in the denominator.
        Formula constant = content.symbols().contains(variable) ? field.one() : content;
        Formula term = field.multiply(functions, field.divide(weight, constant));
        return field.multiply(
                constant,
                ofExponential(functions, field.divide(weight, constant), variable)
                        .or(() -> bySymja(term, variable))
                        .map(anti -> field.subtract(
                                field.replace(anti, variable, upper), field.replace(anti, variable, field.zero())))
                        .or(() -> new EulerIntegral(field, variable, upper).of(term))
                        .orElseGet(() -> field.sums()
                                .bound(Operator.INTEGRAL, term, variable, Optional.of(upper), Optional.empty())));
    }

    /** An antiderivative of a polynomial times e^(a·x), by parts. */
    private Optional<Formula> ofExponential(Formula functions, Formula weight, Atom variable) {
        if (Formula.of(weight.denominator()).symbols().contains(variable)
                || !functions.atoms().stream()
                        .allMatch(atom -> atom.is(Operator.EXP)
                                && atom.exponent()
                                        .nestedAtoms()
                                        .noneMatch(inner -> !inner.equals(variable)
                                                && inner.symbols().contains(variable)))) {
            return Optional.empty();
        }
        Formula rate = field.divide(derivative(functions, variable), functions);
        Polynomial<Formula> polynomial = field.in(variable, weight.numerator())
                .scale(field.divide(field.one(), Formula.of(weight.denominator())));
        if (field.isZero(rate)) {
            return Optional.of(Polynomial.of(
                            field,
                            Vectors.of(
                                    polynomial.degree() + 1,
                                    k -> field.divide(polynomial.coefficient(k), field.of(k + 1L))))
                    .shift(1)
                    .at(Formula.of(variable)));
        }
        Formula sum = field.zero();
        for (Polynomial<Formula> part = polynomial;
                !part.isZero();
                part = part.derivative().scale(field.divide(field.of(-1), rate))) {
            sum = field.add(sum, part.at(Formula.of(variable)));
        }
        return Optional.of(field.divide(field.multiply(sum, functions), rate))
                .filter(anti -> !rate.symbols().contains(variable));
    }

    private Optional<Formula> bySymja(Formula integrand, Atom variable) {
        if (hopeless || !isContinuous(integrand, variable)) {
            return Optional.empty();
        }
        Map<String, Formula> symbols =
                integrand.symbols().stream().collect(Collectors.toMap(Atom::name, Formula::of, (a, b) -> a));
        Symja.Guess guess = proposals.computeIfAbsent(field.write(integrand), written -> {
            field.allowance().spend(SYMJA);
            Symja.Guess found = Symja.antiderivative(written, variable.name());
            field.allowance().spend((double) found.evaluations());
            return found;
        });
        hopeless = guess.wasCutOff();
        try {
            return guess.antiderivative()
                    .filter(form -> symbols.size() == integrand.symbols().size())
                    .map(new Evaluator<>(field, name -> requireNonNull(symbols.get(name)))::value)
                    .filter(anti -> isContinuous(anti, variable)
                            && field.relations()
                                    .proveZero(field.subtract(derivative(anti, variable), integrand))
                                    .isPresent());
        } catch (BadInputException undefined) {
            return Optional.empty();
        }
    }

    /** Whether a formula is elementary, real and continuous wherever the variable is not negative. */
    private boolean isContinuous(Formula formula, Atom variable) {
        boolean noPole = field.cheapFactors(formula.denominator()).powers().keySet().stream()
                .map(Formula::of)
                .allMatch(factor -> !factor.symbols().contains(variable)
                        || field.sign(factor).implies(Sign.NON_ZERO));
        return noPole
                && field.isReal(formula)
                && formula.atoms().stream()
                        .filter(atom -> !atom.equals(variable) && atom.symbols().contains(variable))
                        .allMatch(atom -> Stream.of(
                                                Operator.EXP,
                                                Operator.SIN,
                                                Operator.COS,
                                                Operator.SQRT,
                                                Operator.LOG,
                                                Operator.POWER)
                                        .anyMatch(atom::is)
                                && atom.parts().stream().allMatch(part -> isContinuous(part, variable))
                                && (!(atom.is(Operator.LOG) || atom.is(Operator.POWER))
                                        || field.sign(atom.argument(0)) == Sign.POSITIVE));
    }

    /** By the implicit function theorem. */
    private Formula ofZero(Formula zero, Atom.Unknown meaning, Atom variable) {
        Map<String, Formula> symbols = meaning.symbols().stream().collect(Collectors.toMap(Atom::name, Formula::of));
        Atom unknown = field.fresh("#root", Sign.POSITIVE, false);
        Formula equation = new Evaluator<>(field, name -> symbols.getOrDefault(name, Formula.of(unknown)))
                .value(meaning.name().operand(0));
        return field.replace(
                field.negate(field.divide(derivative(equation, variable), derivative(equation, unknown))),
                unknown,
                zero);
    }
}
