package org.qderive.formula.writing;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.Terms;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/**
 * Writes a formula as a textbook would: factored, each factor turned so that it is positive, powers with a common
 * exponent joined, and each sum grouped in whichever way is shortest.
 */
public final class FormulaWriter {
    /** Sums of more terms than this are not tried in every grouping. */
    private static final int GROUPING_LIMIT = 40;

    /** Factors of more terms than this are not evaluated to see which way round they are positive. */
    private static final int ORIENTATION_LIMIT = 2000;

    private static final int GROUPING_DEPTH = 2;

    private record Task(AtomPolynomial polynomial, int depth) {}

    private final FormulaField field;
    private final Map<Atom, Expr> atoms = new HashMap<>();
    private final Map<Formula, Expr> reciprocals = new HashMap<>();
    private final Set<Expr> counting = new HashSet<>();
    private final Map<Task, Expr> sums = new HashMap<>();

    private final Map<Atom, Function<Valuation, Numeric>> meanings = new HashMap<>();
    private final Function<Formula, Expr> inner;

    public FormulaWriter(FormulaField field) {
        this.field = field;
        inner = this::write;
    }

    /** @param inner writes the formulas inside atoms, such as the argument of a logarithm */
    FormulaWriter(FormulaField field, Function<Formula, Expr> inner) {
        this.field = field;
        this.inner = inner;
    }

    /** From now on, writes an atom as this expression. */
    public FormulaWriter naming(Atom atom, Expr name) {
        atoms.put(atom, name);
        return this;
    }

    /** From now on, a symbol has this value where factors are turned so as to be positive. */
    public void standingFor(Atom symbol, Function<Valuation, Numeric> value) {
        meanings.put(symbol, value);
    }

    private Sign signAtSample(Formula formula) {
        if (Collections.disjoint(formula.symbols(), meanings.keySet())) {
            return field.region().signAtSample(formula);
        }
        Map<String, Rational> point = new HashMap<>(field.region().sample());
        Valuation sample = new Valuation(field.region().sample(), 256);
        try {
            formula.symbols().stream()
                    .filter(meanings::containsKey)
                    .forEach(symbol -> point.put(
                            symbol.name(),
                            sample.domain()
                                    .real(requireNonNull(meanings.get(symbol)).apply(sample))
                                    .lower()));
        } catch (ImpreciseException | PoleException noValue) {
            return Sign.UNKNOWN;
        }
        return Valuation.signAt(point, formula);
    }

    /** From now on, writes the reciprocal of a normalising sum as this expression, as books write p₀. */
    public void namingReciprocal(Formula sum, Expr name) {
        reciprocals.put(sum, name);
    }

    Optional<Expr> reciprocalOf(Formula sum) {
        return Optional.ofNullable(reciprocals.get(sum));
    }

    /** An inequality with no negative term on either side, as in λ &lt; μ. */
    public Expr write(Condition condition) {
        Expr small = write(Formula.of(condition.side(-1)));
        Expr large = write(Formula.of(condition.side(1)));
        return small instanceof Expr.Literal
                ? Expr.of(Operator.comparing(condition.sign()), large, small)
                : Expr.of(Operator.comparing(condition.sign().negate()), small, large);
    }

    public Expr write(Proviso proviso) {
        return Expr.joined(Operator.OR, Vectors.map(proviso.alternatives(), this::write));
    }

    public Expr write(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return Expr.of(constant.value());
        }
        Expr plain = inNormalForm(formula);
        return new Regrouping(field, this)
                .of(formula)
                .min(Comparator.comparingInt(Phrasing::length))
                .filter(other -> Phrasing.length(other) <= Phrasing.length(plain) * 5 / 4)
                .orElse(plain);
    }

    private Expr inNormalForm(Formula formula) {
        Expr whole = quotient(formula, GROUPING_DEPTH);
        if (formula.atoms().stream().noneMatch(Atom::isExponential)) {
            return whole;
        }
        Map<Formula, Formula> parts = Terms.groupedBy(field, formula, Atom::isExponential);
        Function<Formula, Expr> over = common -> Phrasing.positivesFirst(parts.entrySet().stream()
                .map(part ->
                        quotient(field.multiply(part.getKey(), field.divide(part.getValue(), common)), GROUPING_DEPTH))
                .sorted(Comparator.comparingInt(Phrasing::length))
                .toList());
        Expr apart = over.apply(field.one());
        if (parts.size() > 1 && parts.size() <= GROUPING_LIMIT) {
            for (Formula common : Terms.commonFactors(field, List.copyOf(parts.values()))) {
                if (field.allowance()
                        .attempt(
                                Allowance.SMALL,
                                () -> Regrouping.addsNoPole(
                                        field,
                                        field.divide(common, field.commonFactor(List.copyOf(parts.values()))),
                                        formula))
                        .orElse(false)) {
                    apart = Phrasing.shorter(
                            apart, Phrasing.times(quotient(common, GROUPING_DEPTH), over.apply(common)));
                }
            }
        }
        boolean basesSplit = formula.denominator().atoms().stream()
                .anyMatch(atom -> atom.isExponential()
                        && (atom.is(Operator.POWER) || !atom.exponent().isRationalInSymbols()));
        return basesSplit
                        && parts.values().stream()
                                .flatMap(part -> part.atoms().stream())
                                .noneMatch(Atom::isExponential)
                ? apart
                : Phrasing.shorter(apart, whole);
    }

    /** A polynomial in falling powers of its variable, with factored coefficients. */
    public Expr write(Polynomial<Formula> polynomial, Expr variable) {
        return inPowers(polynomial.coefficients(), variable, GROUPING_DEPTH);
    }

    private Expr inPowers(List<Formula> coefficients, Expr variable, int depth) {
        List<Expr> terms = new ArrayList<>();
        for (int k = coefficients.size() - 1; k >= 0; k--) {
            if (!field.isZero(coefficients.get(k))) {
                Expr coefficient = quotient(coefficients.get(k), depth);
                terms.add(k == 0 ? coefficient : Phrasing.times(coefficient, variable.raisedTo(k)));
            }
        }
        return terms.size() == 2 ? Phrasing.leadingPositive(terms) : Expr.sum(terms);
    }

    private Expr quotient(Formula formula, int depth) {
        if (formula instanceof Formula.Constant constant) {
            return Expr.of(constant.value());
        }
        Exponentials exponentials = Exponentials.of(formula, field);
        Formula rest = exponentials.rest();
        List<List<Expr>> sides = List.of(new ArrayList<>(), new ArrayList<>());
        for (Atom atom : rest.atoms()) {
            // (a·d + b·√d)/d reads better as (a·√d + b)/√d.
            if (atom.is(Operator.SQRT) && !atom.symbols().isEmpty()) {
                Formula raised = field.multiply(rest, Formula.of(atom));
                if (raised.denominator().size() < rest.denominator().size()) {
                    rest = raised;
                    sides.get(1).add(atom(atom));
                }
            }
        }
        boolean negative = false;
        for (int side = 0; side < 2; side++) {
            AtomPolynomial.Factors factors = field.cheapFactors(side == 0 ? rest.numerator() : rest.denominator());
            negative ^= factors.unit().signum() < 0;
            if (!factors.unit().abs().equals(BigInteger.ONE)) {
                sides.get(side).add(Expr.of(Rational.of(factors.unit().abs())));
            }
            for (Map.Entry<AtomPolynomial, Integer> power : factors.powers().entrySet()) {
                AtomPolynomial factor = power.getKey();
                boolean turned = isNegative(factor);
                negative ^= turned && power.getValue() % 2 != 0;
                Expr base = factor.size() == 1
                        ? atom(factor.atoms().get(0))
                        : sum(turned ? factor.negate() : factor, depth);
                sides.get(side).add(base.raisedTo(power.getValue()));
            }
            sides.get(side).sort(factorOrder());
        }
        for (Exponentials.Power power : exponentials.powers()) {
            boolean inverted = power.base().numerator().isOne();
            sides.get(inverted ? 1 : 0)
                    .add(Expr.of(
                            Operator.POWER,
                            write(inverted ? field.reciprocal(power.base()) : power.base()),
                            write(power.exponent())));
        }
        if (!field.isZero(exponentials.natural())) {
            sides.get(0).add(Expr.of(Operator.EXP, write(exponentials.natural())));
        }
        sides.forEach(factors -> factors.sort(Comparator.comparing(Expr::bindsName)));
        negative = negative && !Phrasing.absorbMinus(sides.get(0), sides.get(1).isEmpty());
        Expr size = sides.get(1).isEmpty()
                ? Expr.product(sides.get(0))
                : Expr.of(Operator.DIVIDE, Expr.product(sides.get(0)), Expr.product(sides.get(1)));
        return negative ? size.negated() : size;
    }

    /** Numbers, then names with those that count first, then functions, then sums with the shortest first, then series. */
    private Comparator<Expr> factorOrder() {
        return Comparator.comparing(
                factor -> factor.is(Operator.POWER) ? factor.operand(0) : factor,
                Comparator.comparingInt(this::rank)
                        .thenComparingInt(base -> base.is(Operator.ADD) ? Phrasing.length(base) : 0)
                        .thenComparing(base -> base.is(Operator.ADD) ? "" : ExprPrinter.print(base), Name.ORDER));
    }

    private int rank(Expr base) {
        if (base instanceof Expr.Variable) {
            return counting.contains(base) ? 1 : 2;
        }
        return base instanceof Expr.Literal ? 0 : base.is(Operator.ADD) ? 4 : base.bindsName() ? 5 : 3;
    }

    private boolean isNegative(AtomPolynomial factor) {
        return factor.size() <= ORIENTATION_LIMIT
                && factor.terms().stream().anyMatch(term -> term.coefficient().signum() < 0)
                && field.allowance()
                        .attempt(Allowance.SMALL, () -> signAtSample(Formula.of(factor)))
                        .equals(Optional.of(Sign.NEGATIVE));
    }

    /** An irreducible sum: collected in a root or a variable of the question, if it has one, or else shortest. */
    private Expr sum(AtomPolynomial polynomial, int depth) {
        Task task = new Task(polynomial, depth);
        Expr known = sums.get(task);
        if (known != null) {
            return known;
        }
        Atom newest = polynomial.atoms().stream()
                .filter(Atom::isVariable)
                .findFirst()
                .orElse(polynomial.atoms().get(polynomial.atoms().size() - 1));
        Expr best;
        if (newest.meaning() instanceof Atom.Algebraic || newest.isVariable()) {
            best = inPowers(Vectors.map(polynomial.coefficients(newest), Formula::of), atom(newest), depth);
            best = Phrasing.leadingPositive(best.operands());
        } else {
            best = expanded(polynomial);
            boolean plainEnough =
                    (polynomial.size() <= 3 || best.operands().stream().allMatch(Expr.Variable.class::isInstance))
                            && best.operands().stream().noneMatch(term -> term.is(Operator.NEGATE));
            for (Atom atom : polynomial.atoms()) {
                boolean small = !plainEnough
                        && polynomial.size() <= GROUPING_LIMIT
                        && depth > 0
                        && polynomial.atoms().size() > 1;
                if (small
                        || (atom.equals(newest)
                                && !(atom.meaning() instanceof Atom.Symbol)
                                && polynomial.atoms().size() > 1)) {
                    best = Phrasing.shorter(best, grouped(polynomial, atom, small ? depth - 1 : depth));
                }
            }
        }
        sums.put(task, best);
        return best;
    }

    private Expr grouped(AtomPolynomial polynomial, Atom atom, int depth) {
        List<AtomPolynomial> coefficients = polynomial.coefficients(atom);
        List<Expr> terms = new ArrayList<>();
        for (int k = 0; k < coefficients.size(); k++) {
            if (!coefficients.get(k).isZero()) {
                terms.add(quotient(
                        field.multiply(Formula.of(coefficients.get(k)), field.pow(Formula.of(atom), k)), depth));
            }
        }
        return Phrasing.positivesFirst(terms);
    }

    private Expr expanded(AtomPolynomial polynomial) {
        Map<Atom, Expr> names = new HashMap<>();
        polynomial.atoms().forEach(atom -> names.put(atom, atom(atom)));
        List<Atom> order = polynomial.atoms().stream()
                .sorted(Comparator.comparing(names::get, factorOrder()))
                .toList();
        Comparator<AtomPolynomial.Term> termOrder = Comparator.comparingInt(AtomPolynomial.Term::degree)
                .thenComparing((a, b) -> order.stream()
                        .mapToInt(atom -> b.power(atom) - a.power(atom))
                        .filter(difference -> difference != 0)
                        .findFirst()
                        .orElse(0));
        boolean counts = order.stream().allMatch(Atom::isWholeSymbol);
        return Phrasing.positivesFirst(polynomial.terms().stream()
                .sorted(Comparator.comparing((AtomPolynomial.Term term) -> counts && term.degree() == 0)
                        .thenComparing(termOrder))
                .map(term -> monomial(term, order))
                .toList());
    }

    private Expr monomial(AtomPolynomial.Term term, List<Atom> order) {
        if (term.powers().keySet().stream().anyMatch(Atom::isExponential)) {
            return quotient(Formula.of(term), 0);
        }
        List<Expr> powers = order.stream()
                .filter(term.powers()::containsKey)
                .map(atom -> atom(atom).raisedTo(term.power(atom)))
                .toList();
        return Phrasing.times(Expr.of(Rational.of(term.coefficient())), Expr.product(powers));
    }

    private Expr atom(Atom atom) {
        Expr name = atoms.get(atom);
        if (name == null) {
            name = spell(atom);
            if (atom.isWholeSymbol()) {
                counting.add(name);
            }
            atoms.put(atom, name);
        }
        return name;
    }

    private Expr spell(Atom atom) {
        if (atom.meaning() instanceof Atom.Application application) {
            List<Expr> arguments = Vectors.map(application.arguments(), inner);
            if (atom.bindsIndex()) {
                Set<String> taken = new HashSet<>(field.symbolNames());
                arguments
                        .get(0)
                        .nodes()
                        .forEach(node -> taken.addAll(
                                node instanceof Expr.Variable variable ? Set.of(variable.name()) : Set.of()));
                Expr index = Expr.name(Stream.concat(
                                atom.is(Operator.INTEGRAL)
                                        ? Stream.of("u", "v", "w")
                                        : Stream.of(atom.is(Operator.SUM) ? "k" : "j", "j", "l"),
                                Stream.iterate(1, k -> k + 1).map(k -> "k" + k))
                        .filter(name -> !taken.contains(name))
                        .findFirst()
                        .orElseThrow());
                return Expr.of(
                        application.operator(),
                        arguments.get(0).substitute(Map.of(atom.index().name(), index)),
                        index,
                        Expr.of(0),
                        arguments.size() > 2 ? arguments.get(2) : Expr.of(Operator.INFINITY));
            }
            return new Expr.Operation(application.operator(), arguments);
        }
        if (atom.meaning() instanceof Atom.Choice choice) {
            return choice(choice);
        }
        if (atom.meaning() instanceof Atom.Algebraic root) {
            return root.name().get();
        }
        return atom.meaning() instanceof Atom.Unknown unknown ? unknown.name() : Expr.name(atom.name());
    }

    private Expr choice(Atom.Choice choice) {
        if (choice.wanted() == Sign.NON_NEGATIVE && choice.value().equals(field.subtract(choice.yes(), choice.no()))) {
            return Expr.of(Operator.MAX, inner.apply(choice.yes()), inner.apply(choice.no()));
        }
        Expr test = field.isReal(choice.value())
                        && field.sign(Formula.of(choice.value().denominator())) == Sign.POSITIVE
                ? write(new Condition(choice.value().numerator(), choice.wanted()))
                : Expr.of(Operator.comparing(choice.wanted()), write(choice.value()), Expr.of(0));
        return Expr.of(Operator.IF, test, inner.apply(choice.yes()), inner.apply(choice.no()));
    }
}
