package org.qderive.model.prism;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.prism.Declarations.Definition;

/** Checks the types of terms and turns them into expressions, with the formulas written out. It notes what they require of their values. */
final class Translator {
    private static final int SIZE_LIMIT = 100_000;
    private static final int DEPTH_LIMIT = 500;

    /** What the names of a model stand for. */
    record Scope(Declarations file, Names names, Constants constants) {}

    private final Scope scope;
    private final UnaryOperator<String> renaming;
    private final Function<Term, Optional<Typed>> extension;
    private final Functions functions = new Functions(this::require);
    private final List<Requirement> requirements = new ArrayList<>();

    /** The definitions that are being written out. */
    private final Set<String> open = new HashSet<>();

    /** The conditions under which the term at hand is evaluated: PRISM stops at the first operand that settles a result. */
    private List<Expr> context = new ArrayList<>();

    private int depth;
    private int size;

    /**
     * A translator for one part of a model.
     *
     * @param renaming applies to all names but those of formulas
     * @param extension reads what has no meaning in a module, such as a label
     */
    Translator(Scope scope, UnaryOperator<String> renaming, Function<Term, Optional<Typed>> extension) {
        this.scope = scope;
        this.renaming = renaming;
        this.extension = extension;
    }

    /** The requirements that have been noted since the last call. */
    List<Requirement> takeRequirements() {
        List<Requirement> taken = List.copyOf(requirements);
        requirements.clear();
        return taken;
    }

    private void require(Requirement requirement) {
        requirements.add(context.isEmpty() ? requirement : requirement.where(Truths.all(context)));
    }

    /** Translates something that is evaluated in all the states that meet a condition, and not in the state at hand. */
    <T> T inStates(Expr condition, Supplier<T> translation) {
        List<Expr> outer = context;
        context = new ArrayList<>(List.of(condition));
        T result = translation.get();
        context = outer;
        return result;
    }

    /**
     * A term that must fit a type.
     *
     * @param role what the term is, as in "a guard"
     */
    Typed typed(Term term, Type wanted, String role) {
        return fitting(term, typed(term), wanted, role);
    }

    static Typed fitting(Term term, Typed value, Type wanted, String role) {
        if (wanted.admits(value.type())) {
            return value;
        }
        String mend = wanted == Type.BOOL
                ? "Compare it, as in x>0"
                : value.type() == Type.BOOL
                        ? "Write (b ? 1 : 0) for a bool b"
                        : "Round it with floor, ceil or round; a quotient is always a double";
        throw term.token()
                .error(role + " must be " + (wanted == Type.DOUBLE ? "a number" : wanted.noun()) + ", but this is "
                        + value.type().noun() + ". " + mend);
    }

    Expr condition(Term term, String role) {
        return typed(term, Type.BOOL, role).condition();
    }

    Expr number(Term term, String role) {
        return typed(term, Type.DOUBLE, role).expression();
    }

    /** A term that must be the same in every state. A bool is 1 or 0. */
    Expr constant(Term term, Type wanted, String role) {
        Expr value = typed(term, wanted, role).number();
        if (value.hasQuantity()
                || Vocabulary.strayVariable(value, scope.names.variableSpellings())
                        .isPresent()) {
            throw term.token().error(role + " must be constant, but this depends on the state. Use constants alone");
        }
        return value;
    }

    /** The value of a definition, written out where its name is used. */
    Typed expanded(Definition definition) {
        Text name = definition.name();
        if (!open.add(name.content())) {
            throw name.error(name.content() + " rests on itself. Define it without a circle");
        }
        Typed value = typed(definition.value());
        open.remove(name.content());
        return value;
    }

    Typed typed(Term term) {
        size = depth == 0 ? 1 : size + 1;
        int levels = term instanceof Term.Infix infix ? nesting(infix) : 1;
        depth += levels;
        if (size > SIZE_LIMIT || depth > DEPTH_LIMIT) {
            throw term.token()
                    .error("with its formulas written out, the expression is past the limit of " + SIZE_LIMIT
                            + " terms or " + DEPTH_LIMIT + " levels");
        }
        Typed value = translated(term);
        depth -= levels;
        return value;
    }

    /** Sums, products and the connectives are flat. Any other sign puts all that is before it one level down. */
    private static int nesting(Term.Infix infix) {
        Set<String> nested = Set.of("/", "=", "!=", "<=>");
        return 1
                + (int) infix.signs().stream()
                        .filter(sign -> nested.contains(sign.content()))
                        .count();
    }

    private Typed translated(Term term) {
        if (term instanceof Term.Literal) {
            return literal(term.token().content());
        }
        if (term instanceof Term.Identifier) {
            return identifier(term);
        }
        if (term instanceof Term.Prefix prefix) {
            return prefix(prefix);
        }
        if (term instanceof Term.Infix infix) {
            return infix(infix);
        }
        if (term instanceof Term.Conditional conditional) {
            return conditional(conditional);
        }
        if (term instanceof Term.Call call) {
            return call(call);
        }
        return extension
                .apply(term)
                .orElseThrow(() -> term.token()
                        .error(
                                term instanceof Term.Quoted
                                        ? "a label can stand only in a property or in another label. Use a formula here"
                                        : "this operator can stand only in a property"));
    }

    private static Typed literal(String text) {
        if (text.equals("true") || text.equals("false")) {
            return new Typed(Expr.of(text.equals("true") ? Operator.TRUE : Operator.FALSE), Type.BOOL);
        }
        Type type = text.chars().allMatch(Character::isDigit) ? Type.INT : Type.DOUBLE;
        return new Typed(new Expr.Literal(Rational.of(new BigDecimal(text)), text), type);
    }

    private Typed identifier(Term term) {
        Definition formula = scope.file.formulas.get(term.token().content());
        if (formula != null) {
            return expanded(formula);
        }
        String name = renaming.apply(term.token().content());
        scope.constants.requireValue(name);
        return scope.names
                .meaning(name)
                .or(() -> extension.apply(term))
                .orElseThrow(() -> term.token()
                        .error(Text.quote(name) + " is not declared. " + Suggestions.among(name, scope.names.all())));
    }

    private Typed prefix(Term.Prefix prefix) {
        if (prefix.token().content().equals("!")) {
            return new Typed(Truths.not(condition(prefix.operand(), "the operand of !")), Type.BOOL);
        }
        Typed value = typed(prefix.operand(), Type.DOUBLE, "the operand of -");
        return new Typed(value.expression().negated(), value.type());
    }

    private Typed infix(Term.Infix infix) {
        return switch (infix.signs().get(0).content()) {
            case "&", "|", "=>" -> connected(infix);
            case "+", "-" -> sum(infix);
            default -> leftToRight(infix);
        };
    }

    /** Implication groups to the right, so a => b => c is !a | !b | c. */
    private Typed connected(Term.Infix infix) {
        String sign = infix.signs().get(0).content();
        int known = context.size();
        List<Expr> parts = new ArrayList<>();
        for (Term operand : infix.operands()) {
            Expr value = condition(operand, "an operand of " + sign);
            boolean isPremise =
                    sign.equals("=>") && parts.size() < infix.signs().size();
            parts.add(isPremise ? Truths.not(value) : value);
            context.add(sign.equals("|") ? Truths.not(value) : value);
        }
        context.subList(known, context.size()).clear();
        return new Typed(Expr.joined(sign.equals("&") ? Operator.AND : Operator.OR, parts), Type.BOOL);
    }

    private Typed sum(Term.Infix infix) {
        List<Expr> terms = new ArrayList<>();
        Type type = Type.INT;
        for (int k = 0; k < infix.operands().size(); k++) {
            String sign = infix.signs().get(Math.max(0, k - 1)).content();
            Typed term = typed(infix.operands().get(k), Type.DOUBLE, "an operand of " + sign);
            terms.add(k > 0 && sign.equals("-") ? term.expression().negated() : term.expression());
            type = type.join(term.type());
        }
        return new Typed(Expr.sum(terms), type);
    }

    private Typed leftToRight(Term.Infix infix) {
        Typed left = typed(infix.operands().get(0));
        for (int k = 0; k < infix.signs().size(); k++) {
            Text sign = infix.signs().get(k);
            boolean onTruths =
                    switch (sign.content()) {
                        case "<=>" -> true;
                        case "=", "!=" -> left.type() == Type.BOOL;
                        default -> false;
                    };
            Type wanted = onTruths ? Type.BOOL : Type.DOUBLE;
            String role = "an operand of " + sign.content();
            left = binary(
                    sign,
                    fitting(infix, left, wanted, role),
                    typed(infix.operands().get(k + 1), wanted, role));
        }
        return left;
    }

    private Typed binary(Text sign, Typed left, Typed right) {
        return switch (sign.content()) {
            case "*" ->
                new Typed(
                        Expr.product(List.of(left.expression(), right.expression())),
                        left.type().join(right.type()));
            case "/" -> functions.quotient(sign, left.expression(), right.expression());
            case "^" -> functions.power(sign, left, right);
            case "<=>" -> new Typed(Expr.of(Operator.EQUAL, left.number(), right.number()), Type.BOOL);
            default -> new Typed(Expr.of(Truths.relation(sign.content()), left.number(), right.number()), Type.BOOL);
        };
    }

    private Typed conditional(Term.Conditional term) {
        Expr condition = condition(term.condition(), "the condition before ?");
        context.add(condition);
        Typed yes = typed(term.yes());
        context.set(context.size() - 1, Truths.not(condition));
        Typed no =
                typed(term.no(), yes.type() == Type.BOOL ? Type.BOOL : Type.DOUBLE, "like the first, the second case");
        context.remove(context.size() - 1);
        return new Typed(
                Expr.of(Operator.IF, condition, yes.number(), no.number()),
                yes.type().join(no.type()));
    }

    private Typed call(Term.Call call) {
        String name = renaming.apply(call.token().content());
        Type wanted = Functions.argumentType(name);
        return functions.apply(
                call.token().withContent(name),
                Vectors.map(call.arguments(), argument -> typed(argument, wanted, "an argument of " + name)));
    }
}
