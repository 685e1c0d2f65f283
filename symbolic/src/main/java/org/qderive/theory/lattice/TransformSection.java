package org.qderive.theory.lattice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.exposition.Statements;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.number.Sign;
import org.qderive.model.system.TransitionSystem;
import org.qderive.work.Allowance;

/** The generating functions of a walk with one coordinate: their equations, and how they are solved. */
record TransformSection(Statements statements, Phrases phrases) {
    private static final String DERIVATIVE = "phase_slope";
    private static final Expr Z = Expr.name(Atom.VARIABLE);

    static List<Signature> symbols(TransitionSystem rules) {
        int bounded = rules.bounded().size();
        return List.of(
                Signature.of(
                                DERIVATIVE + "(" + "i,".repeat(bounded) + "z)",
                                "the derivative of a phase's generating function")
                        .written("G_prime", bounded),
                Signature.of("y(z)", "a generating function"),
                Signature.of("y_prime(z)", "its derivative"),
                Signature.of("y_second(z)", "its second derivative"));
    }

    private Expr derivative(int phase, Expr argument) {
        return Expr.quantity(
                DERIVATIVE,
                Vectors.concat(phrases.letters().phase(phase), List.of(argument))
                        .toArray(Expr[]::new));
    }

    private Expr function(int phase, Expr argument) {
        return phrases.letters().transform(phrases.letters().phase(phase), argument);
    }

    /** Writes the equations, unless the rates are not linear or the low states are too many. */
    void equations() {
        Symbols symbols = phrases.symbols();
        symbols.field()
                .allowance()
                .attempt(Allowance.FULL, () -> {
                    Moments moments = new Moments(symbols, 0, Moments.Scope.BOUNDARIES, List.of());
                    Transforms transforms = new Transforms(symbols, moments);
                    return Vectors.map(
                            transforms.equations(),
                            form -> statements.author().set(phrases.vanishing(terms(form, transforms, moments))));
                })
                .ifPresent(rows -> {
                    Expr level = Expr.name(symbols.lattice().coordinates().get(0));
                    Author author = statements.author();
                    author.section(rows.size() == 1 ? "The generating function" : "Generating functions");
                    author.say(
                            "Put {}. Weighting each balance equation by {} and summing"
                                    + (rows.size() == 1 ? "" : " within each phase")
                                    + " gives, after clearing the denominators,",
                            author.equality(
                                    phrases.letters()
                                            .transform(phrases.letters().anyPhase(), Z),
                                    Expr.of(
                                            Operator.SUM,
                                            Expr.product(List.of(
                                                    phrases.letters()
                                                            .probability(
                                                                    Expr::name,
                                                                    phrases.letters()
                                                                            .anyPhase()),
                                                    Expr.of(Operator.POWER, Z, level))),
                                            level,
                                            Expr.of(0),
                                            Expr.of(Operator.INFINITY))),
                            Expr.of(Operator.POWER, Z, level));
                    IntStream.range(0, rows.size())
                            .forEach(row -> author.display(rows.get(row), row + 1 < rows.size() ? "," : "."));
                });
    }

    /** A form in the functions and the unknown means, with each mean over the high levels as a value of a function. */
    private Map<Expr, Formula> terms(Formula form, Transforms transforms, Moments moments) {
        Symbols symbols = phrases.symbols();
        FormulaField field = symbols.field();
        String level = symbols.lattice().coordinates().get(0);
        Map<Atom, Expr> names = new LinkedHashMap<>();
        for (int phase = 0; phase < transforms.functions().size(); phase++) {
            names.put(transforms.derivatives().get(phase), derivative(phase, Z));
            names.put(transforms.functions().get(phase), function(phase, Z));
        }
        Function<Expr, Formula> named = name -> {
            Formula atom = field.atom(new Atom.Symbol("#" + name, Sign.POSITIVE, false));
            names.put(atom.atoms().first(), name);
            return atom;
        };
        Formula plain = form;
        for (Formula x : form.atoms().stream()
                .flatMap(atom -> moments.meaning(atom).stream())
                .map(unknown -> symbols.at(unknown.function(), Map.of(level, Affine.of(1))))
                .distinct()
                .toList()) {
            plain = transforms.inFunctions(
                    plain,
                    x,
                    phase -> List.of(
                            named.apply(function(phase, field.write(x))),
                            named.apply(derivative(phase, field.write(x)))));
        }
        plain.atoms()
                .forEach(atom -> moments.meaning(atom)
                        .ifPresent(unknown -> names.put(
                                atom,
                                phrases.probability(
                                        unknown.phase(), unknown.region().pinned(List.of(level))))));
        Map<Formula, Formula> grouped = Terms.groupedBy(field, Formula.of(plain.numerator()), names::containsKey);
        Formula common = field.commonFactor(List.copyOf(grouped.values()));
        Map<Expr, Formula> terms = new LinkedHashMap<>();
        names.forEach((atom, name) ->
                terms.put(name, field.divide(grouped.getOrDefault(Formula.of(atom), field.zero()), common)));
        return terms;
    }

    /** Says how the equations were solved. */
    void solution(TransformSolution solution) {
        FormulaField field = phrases.symbols().field();
        Author author = statements.author();
        Formula z = Formula.of(solution.transforms().variable());
        solution.ode().ifPresent(ode -> {
            Map<Expr, Formula> left = new LinkedHashMap<>();
            for (int order = ode.equation().coefficients().size() - 1; order >= 0; order--) {
                left.put(
                        Expr.quantity(List.of("y", "y_prime", "y_second").get(order), Z),
                        ode.equation().coefficients().get(order).at(z));
            }
            if (!ode.equation().right().isZero()) {
                left.put(Expr.name(statements.freeName("c", "C")), field.of(-1));
            }
            author.say(
                    "Eliminating the other functions leaves one differential equation for {}:",
                    author.equality(
                            author.expression("y(z)"),
                            Expr.sum(Vectors.map(ode.phases(), phase -> function(phase, Z)))));
            boolean constant = ode.equation().right().degree() < 1;
            author.display(
                    author.set(phrases.vanishing(left)), ode.equation().right().isZero() ? "." : ",");
            if (!ode.equation().right().isZero()) {
                author.say(
                        "where {} is " + (constant ? "a constant" : "a polynomial in $z$")
                                + " that is linear in the unknown probabilities.",
                        Expr.name(statements.freeName("c", "C")));
            }
            author.say(
                    "A generating function is analytic in the unit disk, and has a finite slope at 1. Only one solution is, up to its value at one point, and the ratio of its Taylor coefficients is a rational function of their index.");
        });
        for (Bases.Root root : solution.roots()) {
            author.say(
                    "The solution has {} in its denominator, which changes its sign between 0 and 1. The numerators must vanish at that root too.",
                    field.write(root.equation()));
        }
        author.say(
                "With the balance equations of the lowest states and the total probability, that fixes the unknown probabilities.");
    }
}
