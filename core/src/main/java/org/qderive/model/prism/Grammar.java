package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.language.expression.Text;
import org.qderive.model.prism.Term.Bound;

/** Parses PRISM's expressions and properties, by recursive descent. The methods go from the weakest operator to the strongest. */
final class Grammar {
    private static final int DEPTH_LIMIT = 60;
    private static final String[] INEQUALITIES = {"<", "<=", ">", ">="};

    private final Words words;
    private int depth;

    /** In a time bound a bracket after a name may begin the goal, as in F<=T (x=1). */
    private boolean inTimeBound;

    Grammar(Words words) {
        this.words = words;
    }

    Term expression() {
        return deeper(this::conditional);
    }

    private Term deeper(Supplier<Term> reader) {
        if (++depth > DEPTH_LIMIT) {
            throw words.peek().error("the expression is nested deeper than the limit of " + DEPTH_LIMIT + " levels");
        }
        Term term = reader.get();
        depth--;
        return term;
    }

    /** An expression, or two with U, W or R between them. */
    private Term path() {
        Term left = expression();
        if (!words.is(0, "U", "W", "R")) {
            return left;
        }
        Term path = new Term.Temporal(words.take(), timeBounds(), List.of(left, expression()));
        if (words.is(0, "U", "W", "R")) {
            throw Paths.withinPath(words.peek());
        }
        return path;
    }

    private Term conditional() {
        Term condition = implication();
        if (!words.accept("?")) {
            return condition;
        }
        Term yes = expression();
        words.expect(":");
        return new Term.Conditional(condition, yes, expression());
    }

    private Term implication() {
        return infix(this::equivalence, "=>");
    }

    private Term equivalence() {
        return infix(this::disjunction, "<=>");
    }

    private Term disjunction() {
        return infix(this::conjunction, "|");
    }

    private Term conjunction() {
        return infix(this::negation, "&");
    }

    private Term negation() {
        return words.is(0, "!") ? new Term.Prefix(words.take(), deeper(this::negation)) : equality();
    }

    private Term equality() {
        return infix(() -> words.is(0, "!") ? negation() : inequality(), "=", "!=");
    }

    private Term inequality() {
        return infix(this::sum, INEQUALITIES);
    }

    private Term sum() {
        return infix(this::product, "+", "-");
    }

    private Term product() {
        return infix(this::power, "*", "/");
    }

    private Term power() {
        Term base = signed();
        if (!words.is(0, "^")) {
            return base;
        }
        Text sign = words.take();
        Term exponent = signed();
        if (words.is(0, "^")) {
            throw words.peek()
                    .error("a^b^c is (a^b)^c in PRISM's manual, but a^(b^c) in PRISM itself. Write the brackets");
        }
        return new Term.Infix(List.of(base, exponent), List.of(sign));
    }

    private Term infix(Supplier<Term> operand, String... between) {
        List<Term> operands = new ArrayList<>(List.of(operand.get()));
        List<Text> signs = new ArrayList<>();
        while (words.is(0, between)) {
            signs.add(words.take());
            operands.add(operand.get());
        }
        return signs.isEmpty() ? operands.get(0) : new Term.Infix(operands, signs);
    }

    private Term signed() {
        return words.is(0, "-") ? new Term.Prefix(words.take(), deeper(this::signed)) : operand();
    }

    private Term operand() {
        if (words.accept("(")) {
            Term inside = path();
            words.expect(")");
            return inside;
        }
        if (words.isNumber() || words.is(0, "true", "false")) {
            return new Term.Literal(words.take());
        }
        if (words.isQuoted()) {
            return new Term.Quoted(words.take());
        }
        if (words.is(0, "X", "F", "G")) {
            return new Term.Temporal(words.take(), timeBounds(), List.of(expression()));
        }
        if (words.is(0, "P", "Pmin", "Pmax", "R", "Rmin", "Rmax", "S")
                || (words.is(0, "T") && words.is(1, "=") && words.is(2, "?"))) {
            return measure();
        }
        if (words.is(0, "filter")) {
            return filter();
        }
        if ((words.is(0, "A", "E") && words.is(1, "[")) || (words.is(0, "multi") && words.is(1, "("))) {
            throw words.peek()
                    .error("the operator " + words.peek().content() + " is not read. P>0 and P>=1 may serve instead");
        }
        Text name = words.name();
        boolean mayBeFunction =
                !inTimeBound || name.content().equals("func") || Functions.NAMES.contains(name.content());
        return mayBeFunction && words.accept("(") ? call(name) : new Term.Identifier(name);
    }

    private Term call(Text written) {
        Text name = written;
        if (written.content().equals("func")) {
            name = words.name();
            words.expect(",");
        }
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(expression());
        } while (words.accept(","));
        words.expect(")");
        return new Term.Call(name, arguments);
    }

    private List<Bound> timeBounds() {
        inTimeBound = true;
        List<Bound> bounds = interval();
        inTimeBound = false;
        return bounds;
    }

    private List<Bound> interval() {
        if (words.accept("[")) {
            Term from = expression();
            words.expect(",");
            Term to = expression();
            words.expect("]");
            return List.of(new Bound(">=", from), new Bound("<=", to));
        }
        if (words.accept("=")) {
            Term time = expression();
            return List.of(new Bound(">=", time), new Bound("<=", time));
        }
        return bound().stream().toList();
    }

    private Optional<Bound> bound() {
        return words.is(0, INEQUALITIES)
                ? Optional.of(new Bound(words.take().content(), expression()))
                : Optional.empty();
    }

    private Term measure() {
        Text operator = words.take();
        String kind = operator.content().substring(0, 1);
        Optional<Term> rewards = Optional.empty();
        if (kind.equals("R") && words.accept("{")) {
            rewards = Optional.of(expression());
            words.expect("}");
        }
        words.accept("min", "max");
        Optional<Bound> threshold = bound();
        if (threshold.isEmpty()) {
            words.expect("=");
            words.expect("?");
        }
        words.expect("[");
        Term operand = kind.matches("[RT]") ? rewardPath() : path();
        Term.Measure measure = new Term.Measure(operator.withContent(kind), rewards, threshold, operand);
        Term term = words.is(0, "{") ? inBraces(measure) : measure;
        words.expect("]");
        return term;
    }

    private Term rewardPath() {
        if (!words.is(0, "S", "C", "I")) {
            return path();
        }
        Text operator = words.take();
        List<Bound> bounds = List.of();
        if (operator.content().equals("I")) {
            words.expect("=");
            bounds = List.of(new Bound("=", expression()));
        } else if (operator.content().equals("C") && words.accept("<=")) {
            bounds = List.of(new Bound("<=", expression()));
        }
        return new Term.Temporal(operator, bounds, List.of());
    }

    /** The older form of a filter, as in P=? [ F done {x=0}{max} ]. */
    private Term inBraces(Term.Measure measure) {
        Text kind = words.take().withContent(measure.threshold().isPresent() ? "forall" : "state");
        Term states = expression();
        words.expect("}");
        for (int count = 0; words.accept("{"); count++) {
            if (!words.is(0, "min", "max")) {
                throw words.unexpected("min or max");
            }
            kind = count == 0 ? words.take() : words.take().withContent("range");
            words.expect("}");
        }
        return new Term.Filtered(kind, measure, Optional.of(states));
    }

    private Term filter() {
        words.take();
        words.expect("(");
        Text kind = words.take();
        words.expect(",");
        Term value = expression();
        Optional<Term> states = words.accept(",") ? Optional.of(expression()) : Optional.empty();
        words.expect(")");
        return new Term.Filtered(kind, value, states);
    }
}
