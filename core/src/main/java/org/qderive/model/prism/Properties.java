package org.qderive.model.prism;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Brackets;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Source;

/** Turns a PRISM property into an expression in the quantities of rules. */
public final class Properties {
    private static final Pattern OPERATOR = Pattern.compile(
            "\\b[PSRT](min|max)?\\s*(\\{[^}]*\\}\\s*(min|max)?\\s*)?(=\\s*\\?|[<>][^\\[]*)\\s*\\[|\\bfilter\\s*\\(|^\\s*\"[^\"]*\"\\s*:|\\b[AE]\\s*\\[\\s*[FGX]\\b");
    private static final Expr TRUE = Expr.of(Operator.TRUE);
    private static final Expr ZERO = Expr.of(0);

    /** A file of properties: what it declares, as it would stand in a model, and what it asks. */
    public record File(String declarations, List<String> properties) {}

    private final Prism model;
    private final Words words;
    private final Expressions expressions;
    private int depth;
    private boolean filtered;

    private Properties(Prism model, Text text) {
        this.model = model;
        words = new Words(text);
        expressions = new Expressions(words, this::operator);
    }

    /** The expression of a text, if that is a property. */
    public static Optional<Expr> of(Prism model, Text text) {
        return OPERATOR.matcher(text.content()).find()
                ? Optional.of(new Properties(model, text).whole(text))
                : Optional.empty();
    }

    /** Cuts a file into its statements. A property ends at a semicolon, or with a line that closes its brackets. */
    public static File file(Source source) {
        Words words = new Words(new Text(source.text(), source.origin(), 1, 1));
        StringBuilder declarations = new StringBuilder();
        List<String> properties = new ArrayList<>();
        while (!words.isEnd()) {
            int start = words.offset();
            boolean declares = words.is(0, "const", "label", "formula");
            Text last;
            int open = 0;
            do {
                last = words.take();
                open += Brackets.change(last.content().charAt(0));
            } while (!words.isEnd()
                    && !words.is(0, ";")
                    && (declares
                            || open > 0
                            || words.peek().line() == last.line()
                            || !last.content().matches("[\\])}]")
                            || words.is(0, "&", "|", "+", "*", "/", "=>")));
            String statement = words.since(start);
            words.accept(";");
            if (declares) {
                declarations.append('\n').append(statement).append(';');
            } else {
                properties.add(statement.replaceAll("//.*", "").replaceAll("\\s+", " "));
            }
        }
        if (properties.isEmpty()) {
            throw new BadInputException("the file has no property").at(source.origin());
        }
        return new File(declarations.toString(), properties);
    }

    private Expr whole(Text text) {
        if (words.isQuoted() && words.is(1, ":")) {
            words.take();
            words.take();
        }
        Expr value = expressions.any();
        words.accept(";");
        if (!words.isEnd()) {
            throw words.unexpected("the end of the property");
        }
        boolean ofState = Vocabulary.strayVariable(
                        model.declared.expanded(value, text),
                        Vectors.map(
                                model.declared.variables,
                                variable -> variable.name().content()))
                .isPresent();
        // With several initial states a truth must hold in them all, and a number needs a filter.
        Expr asked = !ofState && (model.declared.initial.isEmpty() || filtered)
                ? value
                : value.isCondition()
                        ? forAll(value, model.initially())
                        : Expr.quantity("sole", value, model.initially());
        model.admitSettings();
        return model.spelt(
                asked.isCondition()
                        ? Signature.of("holds(condition)", "").truth().call(asked)
                        : asked,
                text);
    }

    private static Expr forAll(Expr condition, Expr states) {
        return Expr.of(
                Operator.EQUAL,
                Expr.quantity("total", Expressions.number(Expr.of(Operator.NOT, condition)), states),
                ZERO);
    }

    private Optional<Expr> operator() {
        if (words.isQuoted()) {
            String label = words.take().content();
            return Optional.of(
                    label.equals("\"init\"")
                            ? model.initially()
                            : label.equals("\"deadlock\"")
                                    ? Expr.of(Operator.EQUAL, model.choices(), ZERO)
                                    : Expressions.condition(Expr.name(label)));
        }
        if (words.is(0, "filter") && words.is(1, "(")) {
            return Optional.of(filter());
        }
        if (words.is(0, "A", "E", "multi") && words.is(1, "[", "(")) {
            throw words.peek()
                    .error("the operator " + words.peek().content() + " is not read. P>0 and P>=1 may serve instead");
        }
        boolean known = words.peek().content().matches("S|[PR](min|max)?")
                || (words.is(0, "T") && words.is(1, "=") && words.is(2, "?"));
        return known ? Optional.of(measure()) : Optional.empty();
    }

    private Expr measure() {
        Text operator = words.take();
        char kind = operator.content().charAt(0);
        List<Declarations.Reward> rewards =
                kind == 'R' ? rewards(operator) : List.of(new Declarations.Reward(Optional.empty(), TRUE, Expr.of(1)));
        words.accept("min", "max");
        Optional<Operator> relation = words.is(0, "<", "<=", ">", ">=")
                ? Optional.of(Expressions.relation(words.take().content()))
                : Optional.empty();
        Optional<Expr> bound = relation.map(any -> expressions.sum());
        if (relation.isEmpty()) {
            words.expect("=");
            words.expect("?");
        }
        words.expect("[");
        depth++;
        Expr value =
                kind == 'S' ? Expr.quantity("prob", expressions.condition()) : kind == 'P' ? path() : reward(rewards);
        depth--;
        if (words.is(0, "{")) {
            throw words.peek().error("a filter in braces is not read. Write filter(state, property, states)");
        }
        words.expect("]");
        Expr here = depth > 0 ? Expr.quantity("given", value) : value;
        return relation.map(sign -> Expr.of(sign, here, bound.orElseThrow())).orElse(here);
    }

    private List<Declarations.Reward> rewards(Text operator) {
        Text name = operator.withContent("1");
        if (words.accept("{")) {
            name = words.take();
            words.expect("}");
        }
        List<String> names = List.copyOf(model.declared.rewards.keySet());
        int index = name.content().matches("[0-9]{1,6}")
                ? Integer.parseInt(name.content()) - 1
                : names.indexOf(name.content());
        if (index < 0 || index >= names.size()) {
            throw name.error("the model has no rewards " + name.content() + ". "
                    + (names.isEmpty() ? "Add some" : "Choose from: " + String.join(", ", names)));
        }
        return requireNonNull(model.declared.rewards.get(names.get(index)));
    }

    /** The rate at which rewards are earned in a state, with those of the moves out of it or without. */
    private Expr earned(List<Declarations.Reward> rewards, boolean moves) {
        return Expr.sum(rewards.stream()
                .filter(reward -> moves || reward.action().isEmpty())
                .map(reward -> Expressions.where(
                        reward.guard(),
                        reward.action()
                                .map(action -> Expr.product(List.of(reward.value(), model.rate(action))))
                                .orElse(reward.value())))
                .toList());
    }

    private Expr reward(List<Declarations.Reward> rewards) {
        Expr rate = earned(rewards, true);
        if (words.accept("S")) {
            return Expr.quantity("mean", rate);
        }
        if (words.accept("I")) {
            words.expect("=");
            return Expr.quantity("mean", earned(rewards, false), expressions.number());
        }
        if (words.accept("C")) {
            return words.accept("<=")
                    ? Expr.quantity("accrued", rate, expressions.number())
                    : Expr.quantity("reward", rate, Expr.of(Operator.FALSE));
        }
        words.expect("F");
        Expr goal = expressions.condition();
        return Expr.quantity("cost", rate, goal);
    }

    private Expr path() {
        if (words.accept("X")) {
            return next(expressions.condition());
        }
        boolean always = words.accept("G");
        Expr until = always || words.accept("F") ? TRUE : expressions.condition();
        if (!words.accept("U") && !until.equals(TRUE)) {
            throw words.peek()
                    .error("a path is read as X a, F a, G a or a U b, with no other operator and none within it");
        }

        Expr step = Expr.of(model.declared.discrete ? 1 : 0);
        Optional<Expr> from = Optional.empty();
        Optional<Expr> to = Optional.empty();
        if (words.accept("[")) {
            from = Optional.of(expressions.number());
            words.expect(",");
            to = Optional.of(expressions.number());
            words.expect("]");
        } else if (words.is(0, "<", "<=", "=", ">=", ">")) {
            String sign = words.take().content();
            Expr time = expressions.sum();
            Expr moved =
                    sign.matches("[<>]") ? Expr.sum(List.of(time, sign.equals("<") ? step.negated() : step)) : time;
            from = sign.startsWith("<") ? from : Optional.of(moved);
            to = sign.startsWith(">") ? to : Optional.of(moved);
        }
        if (words.is(0, "F", "G", "X")) {
            throw words.peek().error("a path within a path is not read");
        }
        Expr goal = always ? Expr.of(Operator.NOT, expressions.condition()) : expressions.condition();

        Expr earliest = from.orElse(ZERO);
        Expr chance = to.map(end -> Expr.quantity(
                        "prob",
                        Expr.of(
                                Operator.LESS_OR_EQUAL,
                                Expr.quantity("hit", goal, until),
                                Expr.sum(List.of(end, earliest.negated())))))
                .orElse(Expr.quantity("reach", goal, until));
        Expr whole = from.isEmpty()
                ? chance
                : !until.equals(TRUE)
                        ? after(earliest, until, chance)
                        : from.equals(to)
                                ? Expr.quantity("prob", goal, earliest)
                                : Expr.quantity("mean", Expr.quantity("given", chance), earliest);
        return always ? Expr.sum(List.of(Expr.of(1), whole.negated())) : whole;
    }

    /** The chance that a condition holds before some time, and that what has some chance happens from then on. */
    private Expr after(Expr time, Expr condition, Expr chance) {
        Expr then = Expr.quantity("given", chance);
        Expr kept = model.declared.discrete
                ? Expr.quantity(
                        "mean",
                        Expressions.where(condition, Expr.quantity("given", Expr.quantity("mean", then, Expr.of(1)))),
                        Expr.sum(List.of(time, Expr.of(-1))))
                : Expr.quantity("mean", Expressions.where(condition, then), time);
        return Expr.of(
                Operator.IF,
                Expr.of(Operator.EQUAL, time, ZERO),
                chance,
                Expr.quantity("frozen", kept, Expr.of(Operator.NOT, condition)));
    }

    /** A move that changes nothing is a move too, and a state with none has one to itself. */
    private Expr next(Expr goal) {
        if (model.declared.discrete) {
            return Expr.quantity("prob", goal, Expr.of(1));
        }
        Expr target = model.declared.expanded(goal, words.peek());
        if (target.hasQuantity()) {
            throw words.peek().error("in a ctmc, X is read only with no operator within it");
        }
        List<Action.Move> moves = model.moves();
        Expr all = Expr.sum(Vectors.map(moves, move -> Expressions.where(move.guard(), move.rate())));
        Expr some = Expr.sum(Vectors.map(
                moves,
                move -> Expressions.where(
                        Expr.of(Operator.AND, move.guard(), target.substitute(move.values())), move.rate())));
        return Expr.quantity(
                "mean",
                Expr.of(
                        Operator.IF,
                        Expr.of(Operator.EQUAL, all, ZERO),
                        Expressions.number(target),
                        Expr.of(Operator.DIVIDE, some, all)),
                ZERO);
    }

    private Expr filter() {
        words.take();
        words.expect("(");
        Text kind = words.take();
        words.expect(",");
        int outer = depth;
        filtered = true;
        depth = 0;
        Expr value = expressions.any();
        depth = 1;
        Expr states = words.accept(",") ? expressions.condition() : TRUE;
        depth = outer;
        words.expect(")");
        Function<String, Expr> over = quantity -> Expr.quantity(quantity, Expressions.number(value), states);
        return switch (kind.content()) {
            case "min" -> over.apply("least");
            case "max" -> over.apply("greatest");
            case "sum", "+", "count" -> over.apply("total");
            case "avg" -> Expr.of(Operator.DIVIDE, over.apply("total"), Expr.quantity("total", Expr.of(1), states));
            case "state" -> value.isCondition() ? Expressions.condition(over.apply("sole")) : over.apply("sole");
            case "forall", "&" -> forAll(Expressions.condition(value), states);
            case "exists", "|" -> Expressions.condition(over.apply("total"));
            default ->
                throw kind.error("the filter " + Text.quote(kind.content())
                        + " is not read. Choose from: min, max, sum, count, avg, state, forall, exists");
        };
    }
}
