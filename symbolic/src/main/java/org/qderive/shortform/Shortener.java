package org.qderive.shortform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Seeks the shortest way to write a formula through a root, a normalising probability and loads. */
public final class Shortener {
    private static final int LOAD_LIMIT = 3;
    private static final int DRAFTS_KEPT = 4;
    private static final int SIZE_LIMIT = 400;
    private static final int NORMALISER_LENGTH = 20;

    /** What a model offers to be named. */
    public interface Offers {
        /** The model's own names for formulas. */
        Map<String, Formula> parameters();

        /** Quotients of rates that are below 1. */
        List<Formula> loads();

        List<Ratio> ratios();

        /** The probability of an empty system. */
        Optional<Formula> empty();

        /** A sum by which most results are divided. */
        Optional<Formula> normaliser();

        /** The mean, if the formula is a second moment. */
        Optional<Formula> mean();
    }

    /** A formula, and the definitions of the names that it may use. */
    private record Draft(Formula formula, Map<Atom, Formula> definitions, Map<Atom, NamedRoot> roots) {
        Draft with(Formula changed, Atom name, Formula definition) {
            Map<Atom, Formula> more = new LinkedHashMap<>(definitions);
            more.put(name, definition);
            return new Draft(changed, more, roots);
        }

        /** A rate of decay means something to a reader, so another root has to earn its place. */
        double handicap() {
            return roots.values().stream().allMatch(root -> root.ratio().decay()) ? 1 : 1.25;
        }

        Draft with(Formula changed, NamedRoot root) {
            Map<Atom, NamedRoot> more = new HashMap<>(roots);
            more.put(root.symbol(), root);
            return new Draft(changed, definitions, more)
                    .with(
                            changed,
                            root.symbol(),
                            root.isExplicit() ? root.ratio().value() : root.polynomial());
        }
    }

    /** A load, and the symbol whose place it takes. */
    private record Change(Atom name, Formula load, Formula value, Atom symbol, Formula solution) {}

    private final FormulaField field;
    private final Letters letters;
    private final Rewriting rewriting;
    private final PartialFractions writer;

    /** @param taken whether a name means something else already */
    public Shortener(FormulaField field, Predicate<String> taken) {
        this.field = field;
        letters = new Letters(field, taken);
        rewriting = new Rewriting(field);
        writer = new PartialFractions(field, letters.writer());
    }

    /**
     * A form that is easier to read than the plain one, if there is one.
     *
     * @param other an equal formula in other roots, whose poles are not known
     */
    public Optional<ShortForm> of(Formula formula, Expr plain, Optional<Formula> other, Offers offers) {
        offers.parameters().forEach((name, value) -> letters.adopt(value, name));
        offers.normaliser()
                .map(letters.writer()::write)
                .filter(sum -> Phrasing.length(sum) >= NORMALISER_LENGTH)
                .ifPresent(sum -> letters.nameOf(sum, "C"));
        List<Formula> loads = loads(plain, offers);
        return fewBest(Stream.concat(
                        throughRoots(formula, true, offers).stream(),
                        other.stream()
                                .flatMap(equal -> throughRoots(equal, false, offers).stream())
                                .filter(found -> !found.roots.isEmpty())))
                .stream()
                .filter(draft -> draft.formula.size() <= SIZE_LIMIT)
                .map(draft -> throughEmpty(draft, offers).orElse(draft))
                .flatMap(draft -> Stream.concat(Stream.of(draft), throughMean(draft, offers)))
                .flatMap(draft -> IntStream.range(0, 1 << loads.size())
                        .boxed()
                        .flatMap(subset -> Stream.of(changes(loads, subset, false), changes(loads, subset, true))
                                .distinct())
                        .map(changes -> finish(draft, changes))
                        .filter(ShortForm::isSelfContained)
                        .map(form -> form.withFunctionsNamed(part -> part.is(Operator.ZERO)
                                ? letters.nameOf(part, "r", "s", "sigma")
                                : letters.nameOf(part, "K", "I")))
                        .map(form -> Map.entry(form, cost(form) * draft.handicap())))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .filter(form -> plain.nodes().anyMatch(node -> node.is(Operator.ZERO))
                        || cost(form)
                                < new ShortForm(plain, List.of()).cost()
                                        * (form.where().isEmpty() ? 0.75 : 1))
                .map(form -> form.withLongDivisorsNamed(letters::isNamed, divisor -> letters.nameOf(divisor, "C")));
    }

    /** A divisor that has a name already is read no second time. */
    private int cost(ShortForm form) {
        return form.cost()
                - 2
                        * form.longDivisors(letters::isNamed).stream()
                                .filter(letters::isNamed)
                                .mapToInt(Phrasing::length)
                                .sum();
    }

    /** A formula in which each root that is proved to equal one of its zeros is written through that zero. */
    public static Formula throughZeros(Formula formula, List<Ratio> ratios, FormulaField field) {
        Map<Atom, Formula> values = new HashMap<>();
        for (Atom zero : formula.atoms()) {
            for (Ratio ratio : ratios) {
                Formula power = field.pow(Formula.of(zero), ratio.span());
                ratio.atom()
                        .filter(root -> zero.range().equals(Optional.of(Atom.Range.BETWEEN_ZERO_AND_ONE))
                                && !root.equals(zero)
                                && formula.atoms().contains(root)
                                && field.write(Formula.of(zero)).is(Operator.ZERO)
                                && field.relations()
                                        .proveZero(ratio.polynomial().at(power))
                                        .isPresent())
                        .ifPresent(root -> new Rewriting(field)
                                .solve(field.subtract(power, ratio.value()), root)
                                .ifPresent(value -> values.put(root, value)));
            }
        }
        return field.substitute(formula, values);
    }

    private List<Draft> fewBest(Stream<Draft> drafts) {
        return drafts.sorted(Comparator.comparingDouble(this::roughCost))
                .limit(DRAFTS_KEPT)
                .toList();
    }

    private double roughCost(Draft draft) {
        boolean numbered = draft.formula
                .nestedAtoms()
                .anyMatch(atom -> atom.range().isPresent()
                        && field.write(Formula.of(atom)).hasQuantity());
        int size = draft.formula.size()
                + draft.formula
                        .nestedAtoms()
                        .filter(atom -> atom.meaning() instanceof Atom.Choice)
                        .flatMap(atom -> atom.parts().stream())
                        .mapToInt(Formula::size)
                        .sum();
        return size * draft.handicap() + 3 * draft.definitions.size() + (numbered ? 1_000_000 : 0);
    }

    private List<Draft> throughRoots(Formula formula, boolean defined, Offers offers) {
        List<Draft> best = List.of(new Draft(formula, Map.of(), Map.of()));
        for (Atom atom : formula.nestedAtoms()
                .filter(atom -> atom.is(Operator.SQRT) || atom.range().isPresent())
                .distinct()
                .toList()) {
            List<NamedRoot> roots = offers.ratios().stream()
                    .filter(ratio -> ratio.atom().equals(Optional.of(atom)))
                    .distinct()
                    .flatMap(ratio -> NamedRoot.of(ratio, letters, field).stream())
                    .toList();
            best = fewBest(best.stream()
                    .flatMap(before -> Stream.concat(
                            roots.stream()
                                    .flatMap(root ->
                                            root.forms(before.formula, defined).map(form -> before.with(form, root))),
                            Stream.of(before))));
        }
        return best;
    }

    /** A second moment is the square of the mean plus a variance, which is often that square again plus something short. */
    private Stream<Draft> throughMean(Draft draft, Offers offers) {
        return offers.mean().filter(mean -> draft.definitions.isEmpty()).stream()
                .flatMap(mean -> {
                    Atom name = letters.symbolFor(mean, 1, "w", "m");
                    Formula excess = field.subtract(field.pow(Formula.of(name), 2), field.pow(mean, 2));
                    return Stream.of(1, 2)
                            .map(times -> draft.with(
                                    field.add(draft.formula, field.multiply(field.of(times), excess)), name, mean));
                });
    }

    private Optional<Draft> throughEmpty(Draft draft, Offers offers) {
        return draft.formula.nestedAtoms().noneMatch(Atom::isSeries)
                ? Optional.empty()
                : offers.empty().filter(value -> !value.equals(draft.formula)).map(value -> {
                    Atom name = letters.symbolFor(value, 1, "p0", "pi0");
                    return draft.with(rewriting.withoutSum(draft.formula, value, Formula.of(name)), name, value);
                });
    }

    /** Quotients of two symbols that are raised to a power, and then what the model offers. */
    private List<Formula> loads(Expr plain, Offers offers) {
        Stream<Formula> bases = plain.nodes()
                .filter(node -> node.is(Operator.POWER) && node.operand(0).is(Operator.DIVIDE))
                .map(node -> node.operand(0).operands())
                .filter(sides -> sides.stream()
                        .allMatch(
                                side -> side instanceof Expr.Variable variable && field.isRealSymbol(variable.name())))
                .map(sides -> Vectors.map(sides, side -> field.symbol(ExprPrinter.print(side))))
                .map(sides -> field.divide(sides.get(0), sides.get(1)));
        offers.loads().forEach(load -> letters.nameOf(load, lettersFor(load)));
        return Stream.of(bases, offers.parameters().values().stream(), offers.loads().stream())
                .flatMap(Function.identity())
                .filter(value ->
                        value.isRationalInSymbols() && value.atoms().size() > 1 && field.sign(value) == Sign.POSITIVE)
                .distinct()
                .limit(LOAD_LIMIT)
                .toList();
    }

    /** A load takes the one subscript that its rates have. */
    private static String[] lettersFor(Formula load) {
        Set<String> subscripts = load.symbols().stream()
                .map(symbol -> Name.of(symbol.name()).subscript())
                .filter(subscript -> !subscript.isEmpty())
                .collect(Collectors.toSet());
        return new String[] {
            subscripts.size() == 1 ? new Name("rho", subscripts.iterator().next()).toString() : "rho", "a"
        };
    }

    /** Some of the loads, each in the names before it. It takes the place of the first of its factors, or of the last. */
    private List<Change> changes(List<Formula> loads, int subset, boolean last) {
        List<Change> changes = new ArrayList<>();
        for (int k = 0; k < loads.size(); k++) {
            if ((subset >> k & 1) == 1) {
                Atom name = letters.symbolFor(loads.get(k), 1, lettersFor(loads.get(k)));
                Formula value = loads.get(k);
                for (Change earlier : changes) {
                    value = rewriting.outside(value, earlier.symbol, earlier.solution);
                }
                changes(name, loads.get(k), value)
                        .reduce((first, second) -> last ? second : first)
                        .ifPresent(changes::add);
            }
        }
        return changes;
    }

    private Stream<Change> changes(Atom name, Formula load, Formula value) {
        return value.numerator().atoms().stream()
                .filter(symbol -> !symbol.isWholeSymbol())
                .flatMap(symbol -> rewriting.solve(field.subtract(Formula.of(name), value), symbol).stream()
                        .filter(solution -> rewriting.hasPolesOnlyOf(solution, field.one()))
                        .map(solution -> new Change(name, load, value, symbol, solution)));
    }

    private ShortForm finish(Draft draft, List<Change> changes) {
        List<ShortForm.Definition> parts = new ArrayList<>();
        changes.forEach(change -> parts.add(new ShortForm.Abbreviation(
                change.name.name(), Phrasing.shorter(writer.write(change.load), writer.write(change.value)))));
        draft.definitions.forEach((name, value) -> {
            NamedRoot root = draft.roots.get(name);
            parts.add(
                    root == null || root.isExplicit()
                            ? new ShortForm.Abbreviation(name.name(), shortest(value, changes, writer::write))
                            : new ShortForm.Abbreviation(
                                    name.name(),
                                    Expr.of(
                                            Operator.ZERO,
                                            shortest(value, changes, polynomial -> primitive(polynomial, name)),
                                            Expr.name(name.name()),
                                            Expr.of(0),
                                            Expr.of(1)),
                                    Expr.of(
                                            Operator.POWER,
                                            writer.write(root.ratio().value()),
                                            Expr.of(Rational.of(1, root.ratio().span())))));
        });
        Expr expression = shortest(
                draft.formula,
                changes,
                formula -> draft.definitions.keySet().stream()
                        .filter(name -> !draft.roots.containsKey(name)
                                && formula.numerator().degree(name) == 2
                                && formula.denominator().degree(name) == 0)
                        .map(name -> field.in(name, formula.numerator())
                                .scale(field.reciprocal(Formula.of(formula.denominator()))))
                        .findFirst()
                        .map(square -> Phrasing.shorter(
                                writer.write(formula),
                                Phrasing.positivesFirst(
                                        Stream.of(field.subtract(formula, square.coefficient(0)), square.coefficient(0))
                                                .filter(part -> !field.isZero(part))
                                                .map(writer::write)
                                                .toList())))
                        .orElseGet(() -> writer.write(formula)));
        Set<String> used = new HashSet<>(expression.freeNames());
        Deque<ShortForm.Definition> needed = new ArrayDeque<>();
        for (int k = parts.size() - 1; k >= 0; k--) {
            ShortForm.Definition part = parts.get(k);
            if (used.contains(part.name())) {
                needed.addFirst(part);
                part.pieces().forEach(piece -> used.addAll(piece.freeNames()));
            }
        }
        return new ShortForm(expression, List.copyOf(needed));
    }

    /**
     * A polynomial with the same zeros between 0 and 1, in its shortest form. It loses the positive factors that its coefficients
     * share. With the root 1 put back it may become an equation for a fixed point: a constant, and the rest in factors.
     */
    private Expr primitive(Formula formula, Atom symbol) {
        Polynomial<Formula> polynomial = field.in(symbol, formula.numerator());
        Formula common = field.commonFactor(polynomial.coefficients());
        Polynomial<Formula> primitive =
                field.sign(common) == Sign.POSITIVE ? polynomial.scale(field.reciprocal(common)) : polynomial;
        FormulaWriter plain = letters.writer();
        Formula root = Formula.of(symbol);
        Formula kernel = field.multiply(primitive.at(root), field.subtract(field.one(), root));
        Formula constant = primitive.coefficient(0);
        return Stream.of(
                        plain.write(primitive, Expr.name(symbol.name())),
                        plain.write(primitive.at(root)),
                        Phrasing.positivesFirst(
                                List.of(plain.write(field.subtract(kernel, constant)), plain.write(constant))))
                .reduce(Phrasing::shorter)
                .orElseThrow();
    }

    private Expr shortest(Formula formula, List<Change> changes, Function<Formula, Expr> written) {
        Set<Formula> forms = new LinkedHashSet<>(List.of(formula));
        for (Change change : changes) {
            for (Formula form : List.copyOf(forms)) {
                forms.add(rewriting.throughout(form, change.symbol, change.solution));
                forms.add(rewriting.outside(form, change.symbol, change.solution));
            }
        }
        List<ShortForm.Abbreviation> loads = Vectors.map(
                changes, change -> new ShortForm.Abbreviation(change.name.name(), writer.write(change.value)));
        return forms.stream()
                .map(written)
                .map(form -> ShortForm.through(loads, form))
                .min(Comparator.comparing((Expr form) -> changes.stream().anyMatch(change -> spellsOut(form, change)))
                        .thenComparingInt(Phrasing::length))
                .orElseThrow();
    }

    /** Whether a form has μρ where λ is meant. */
    private boolean spellsOut(Expr form, Change change) {
        Set<String> product = writer.write(change.solution).freeNames();
        return form.nodes()
                .anyMatch(node -> node.is(Operator.MULTIPLY)
                        && node.freeNames().equals(product)
                        && node.operands().stream()
                                .allMatch(factor -> factor.operands().isEmpty()));
    }
}
