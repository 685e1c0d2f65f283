package org.qderive.language.expression;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Vectors;

/**
 * The names that an expression may use.
 *
 * @param onlyCalled further quantities, whose names mean them only where their arguments follow. Elsewhere P is still a symbol
 * @param names the model's own: its parameters and symbols, which hide quantities of the same name
 * @param variables the whole numbers of the state. One that is not among the names has that meaning only where a quantity takes a function of the state.
 * @param conventions names such as rho, which have a customary meaning here unless an expression gives them another
 * @param functions those of its names that are functions
 * @param labels the names of its phases or states
 * @param open whether any other word is a new symbol, as in a model file; otherwise only a single letter is
 */
public record Vocabulary(
        List<Signature> quantities,
        List<Signature> onlyCalled,
        Set<String> names,
        Set<String> variables,
        Set<String> conventions,
        Set<String> functions,
        Set<String> labels,
        boolean open) {
    /** The quantities that take functions of the state, and how many of their first arguments are such. */
    private static final Map<String, Integer> ON_STATES = Stream.concat(
                    Stream.of("mean", "prob", "variance", "arriving", "accrued", "given")
                            .map(name -> Map.entry(name, 1)),
                    Stream.of("hit", "reach", "reward", "cost", "frozen", "total", "least", "greatest", "sole")
                            .map(name -> Map.entry(name, 2)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    public Vocabulary(List<Signature> quantities, Set<String> names, Set<String> labels, boolean open) {
        this(quantities, List.of(), names, Set.of(), Set.of(), Set.of(), labels, open);
    }

    public Vocabulary withFunctions(Set<String> declared) {
        return new Vocabulary(quantities, onlyCalled, names, variables, conventions, declared, labels, open);
    }

    /** This vocabulary, with the subscripts of one quantity written from the last to the first. */
    public Vocabulary withSubscriptsReversed(String quantity) {
        List<Signature> changed = Vectors.map(quantities, own -> own.name().equals(quantity) ? own.reversed() : own);
        return new Vocabulary(changed, onlyCalled, names, variables, conventions, functions, labels, open);
    }

    /** For the expressions of a model file. */
    public static Vocabulary ofModel(Set<String> names) {
        return new Vocabulary(List.of(), names, Set.of(), true);
    }

    public List<Signature> named(String name) {
        return quantities.stream()
                .filter(signature -> signature.name().equals(name))
                .toList();
    }

    public Optional<Signature> signatureOf(Expr.Quantity call) {
        return signatureOf(call.name(), call.operands().size());
    }

    public Optional<Signature> signatureOf(String name, int arguments) {
        return Stream.concat(quantities.stream(), onlyCalled.stream())
                .filter(signature -> signature.name().equals(name) && signature.takes(arguments))
                .findFirst();
    }

    /** Every quantity that can be asked for. */
    public List<Signature> allQuantities() {
        return Vectors.concat(quantities, onlyCalled);
    }

    /** Whether an operand of an expression is a level, a bound or something else that counts. */
    public boolean takesWholeNumber(Expr node, int position) {
        if (node instanceof Expr.Quantity call) {
            return signatureOf(call).orElseThrow().takesWholeNumber(position);
        }
        return node.is(Operator.FACTORIAL)
                || (node.is(Operator.BINOMIAL) && position == 1)
                || ((node.is(Operator.SUM) || node.is(Operator.PRODUCT)) && position >= 2);
    }

    /** Whether an operand of an expression is a phase, a state or a node. */
    public boolean takesState(Expr node, int position) {
        return node instanceof Expr.Quantity call
                && signatureOf(call).orElseThrow().takesState(position);
    }

    public boolean knows(String name) {
        return names.contains(name) || labels.contains(name) || !named(name).isEmpty();
    }

    public String suggestionFor(String word) {
        Set<String> choices = new LinkedHashSet<>();
        quantities.forEach(signature -> choices.add(signature.name()));
        choices.addAll(names);
        Arrays.stream(Operator.values())
                .filter(operator -> operator.form() == Operator.Form.FUNCTION)
                .forEach(operator -> choices.add(operator.spelling()));
        return open
                ? Suggestions.among(word, choices)
                : CustomaryNames.adviceOn(word, this)
                        .or(() -> Suggestions.nearest(word, choices))
                        .orElseGet(() -> "The usual ones are "
                                + quantities.stream()
                                        .limit(5)
                                        .map(Signature::toString)
                                        .collect(Collectors.joining(", "))
                                + ", and 'qderive quantities MODEL' explains them all.");
    }

    private static boolean isOnStates(Expr node, int position) {
        return node instanceof Expr.Quantity call && position < ON_STATES.getOrDefault(call.name(), 0);
    }

    /** A function of a random time knows no state. */
    private static boolean isOfState(Expr node, int position) {
        return isOnStates(node, position)
                && !(node instanceof Expr.Quantity call
                        && Set.of("mean", "prob").contains(call.name())
                        && outsideStarts(node.operand(0))
                                .anyMatch(inner -> inner instanceof Expr.Quantity time
                                        && Set.of("wait", "sojourn", "busy", "hit")
                                                .contains(time.name())));
    }

    /** The variables of the state in an expression. A letter that it uses only elsewhere, as n in p(n), is none. */
    public Set<String> variablesIn(Expr expression) {
        Set<String> inside = expression
                .nodes()
                .flatMap(node -> IntStream.range(0, node.operands().size())
                        .filter(k -> isOnStates(node, k) && !namesLabel(node, k))
                        .mapToObj(node::operand))
                .flatMap(function -> function.freeNames().stream())
                .collect(Collectors.toSet());
        return variables.stream()
                .filter(name -> names.contains(name)
                        || inside.contains(name)
                        || !(Name.of(name).isLetter() || labels.contains(name)))
                .collect(Collectors.toSet());
    }

    /** Whether an operand is the name of a phase, a type or a node, where a quantity takes one. */
    private boolean namesLabel(Expr node, int position) {
        return node instanceof Expr.Quantity call
                && call.operand(position) instanceof Expr.Variable name
                && labels.contains(name.name())
                && signatureOf(call)
                        .filter(signature -> signature.takesState(position))
                        .isPresent();
    }

    /** The first variable of the state that an expression uses where it has no one value. */
    public Optional<String> strayVariable(Expr expression) {
        return strayVariable(expression, variablesIn(expression), this::namesLabel);
    }

    /** An expression with other names for some variables, wherever a quantity takes a function of the state. */
    public static Expr inFunctionsOfState(Expr expression, Map<String, Expr> names) {
        if (expression instanceof Expr.Quantity call && isOnStates(call, 0)) {
            List<Expr> operands = Vectors.of(
                    call.operands().size(),
                    k -> isOnStates(call, k) ? call.operand(k).substitute(names) : call.operand(k));
            return new Expr.Quantity(call.name(), operands, call.words());
        }
        return names.isEmpty() ? expression : expression.map(operand -> inFunctionsOfState(operand, names));
    }

    /** The first of these variables that an expression uses where no quantity takes a function of the state. */
    public static Optional<String> strayVariable(Expr expression, Collection<String> variables) {
        return strayVariable(expression, variables, (node, position) -> false);
    }

    private static Optional<String> strayVariable(
            Expr expression, Collection<String> variables, BiPredicate<Expr, Integer> excused) {
        if (expression instanceof Expr.Variable variable) {
            return Optional.of(variable.name()).filter(variables::contains);
        }
        return IntStream.range(0, expression.operands().size())
                .filter(k -> !isOfState(expression, k) && !excused.test(expression, k))
                .boxed()
                .flatMap(k -> strayVariable(expression.operand(k), variables, excused).stream())
                .filter(expression.freeNames()::contains)
                .findFirst();
    }

    /** The nodes of an expression, without those that speak of the chain from another start. */
    private static Stream<Expr> outsideStarts(Expr node) {
        return node instanceof Expr.Quantity call && call.name().equals("given")
                ? Stream.of()
                : Stream.concat(Stream.of(node), node.operands().stream().flatMap(Vocabulary::outsideStarts));
    }
}
