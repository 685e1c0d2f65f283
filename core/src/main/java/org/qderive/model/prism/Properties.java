package org.qderive.model.prism;

import static java.util.Objects.requireNonNull;
import static org.qderive.model.prism.Truths.TRUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.prism.TypedModel.Reward;

/** Turns a PRISM property into an expression in the quantities of rules. */
public final class Properties {
    private static final Pattern OPERATOR = Pattern.compile(
            "\\b[PSRT](min|max)?\\s*(\\{[^}]*\\}\\s*(min|max)?\\s*)?(=\\s*\\?|[<>][^\\[]*)\\s*\\[|\\bfilter\\s*\\(|^\\s*\"|;\\s*$|\\b[AE]\\s*\\[\\s*[FGX]\\b");

    /** The most uses of named properties that one property may rest on. */
    private static final int USE_LIMIT = 200;

    private final TypedModel model;
    private final Constants constants;
    private final Translator translator;
    private final Paths paths;
    private int uses;

    /** Within another operator, a value is that from the state at hand. */
    private boolean nested;

    private Properties(TypedModel model) {
        this.model = model;
        constants = model.scope.constants();
        translator = new Translator(model.scope, UnaryOperator.identity(), this::operand);
        paths = new Paths(model, translator);
    }

    /** Whether a text has an operator of properties, begins with a label or a name in quotes, or ends with a semicolon. */
    static boolean isProperty(String text) {
        return OPERATOR.matcher(text).find();
    }

    /** The expression of a text, if that is a property. */
    public static Optional<Expr> of(Prism prism, Text text) {
        return isProperty(text.content())
                ? Optional.of(new Properties(prism.model).atStart(parsed(text)))
                : Optional.empty();
    }

    private static Term parsed(Text text) {
        Words words = new Words(text);
        if (words.isNaming()) {
            words.take();
            words.take();
        }
        Term property = new Grammar(words).expression();
        words.accept(";");
        if (!words.isEnd()) {
            throw words.unexpected("the end of the property");
        }
        return property;
    }

    /** With several initial states a truth must hold in them all, and a number needs a filter. */
    private Expr atStart(Term property) {
        Typed value = translator.inStates(model.initially(), () -> translator.typed(property));
        RangeSearch.check(translator.takeRequirements(), constants, model.variables);
        boolean readsState = Vocabulary.strayVariable(
                        value.expression(), model.scope.names().variableSpellings())
                .isPresent();
        if (readsState || (model.initial.isPresent() && Filter.dependsOnStart(value.expression()))) {
            Filter initial = new Filter(value, model.initially());
            value = value.type() == Type.BOOL ? initial.forAll() : initial.sole();
        }
        return value.type() == Type.BOOL
                ? Signature.of("holds(condition)", "").truth().call(value.condition())
                : value.expression();
    }

    /** Reads what only a property can have. */
    private Optional<Typed> operand(Term term) {
        if (term instanceof Term.Quoted) {
            return Optional.of(quoted(term.token()));
        }
        if (term instanceof Term.Measure measure) {
            return Optional.of(measure(measure));
        }
        if (term instanceof Term.Filtered filtered) {
            return Optional.of(filter(filtered));
        }
        if (term instanceof Term.Temporal) {
            throw Paths.withinPath(term.token());
        }
        return constants.undeclared(term.token().content());
    }

    /** A named property, or else a label. */
    private Typed quoted(Text name) {
        Declarations.Definition property = model.scope.file().properties.get(name.content());
        if (property == null) {
            Expr label = model.labels.get(name.content());
            return new Typed(label == null ? model.builtInLabel(name) : label, Type.BOOL);
        }
        if (++uses > USE_LIMIT) {
            throw name.error("the property rests on more than the limit of " + USE_LIMIT + " uses of others");
        }
        return translator.expanded(property);
    }

    /** Reads something for the states that meet a condition: within an operator, or as if it stood by itself. */
    private <T> T read(boolean within, Expr states, Supplier<T> reader) {
        boolean before = nested;
        nested = within;
        T value = translator.inStates(states, reader);
        nested = before;
        return value;
    }

    /** A value that is worked out from the start, where it is read. */
    private Expr here(Expr value) {
        return nested && value.hasQuantity() ? Expr.quantity("given", value) : value;
    }

    private Typed measure(Term.Measure measure) {
        Expr value = here(read(true, TRUE, () -> fromStart(measure)));
        if (measure.threshold().isEmpty()) {
            return new Typed(value, Type.DOUBLE);
        }
        Term.Bound bound = measure.threshold().get();
        Expr threshold = translator.constant(bound.value(), Type.DOUBLE, "a threshold");
        if (measure.token().content().matches("[PS]")
                && (constants.proves(threshold, Operator.LESS, Expr.of(0))
                        || constants.proves(threshold, Operator.GREATER, Expr.of(1)))) {
            throw bound.value().token().error("the threshold of a probability must be from 0 to 1. Write 95% as 0.95");
        }
        return new Typed(Expr.of(Truths.relation(bound.sign()), value, threshold), Type.BOOL);
    }

    private Expr fromStart(Term.Measure measure) {
        return switch (measure.token().content()) {
            case "P" -> paths.probability(measure.operand());
            case "S" -> Expr.quantity("prob", translator.condition(measure.operand(), "the operand of S"));
            case "R" -> reward(rewards(measure), measure.operand());
            default -> reward(List.of(new Reward(Optional.empty(), TRUE, Expr.of(1))), measure.operand());
        };
    }

    private Typed filter(Term.Filtered filter) {
        Text kind = filter.token();
        Expr states = filter.states()
                .map(term -> read(true, TRUE, () -> translator.condition(term, "the states of a filter")))
                .orElse(TRUE);
        Expr evaluatedIn = kind.content().startsWith("print") ? TRUE : states;
        Typed value = read(false, evaluatedIn, () -> translator.typed(filter.value()));
        Filter.operandType(kind.content())
                .ifPresent(type ->
                        Translator.fitting(filter.value(), value, type, "the operand of the filter " + kind.content()));
        return new Filter(value, states).of(kind, here(value.number()), model.variables);
    }

    /** The reward structure that is named or numbered, or else the first. */
    private List<Reward> rewards(Term.Measure measure) {
        List<String> names = List.copyOf(model.rewards.keySet());
        Term choice = measure.rewards().orElse(new Term.Literal(measure.token().withContent("1")));
        String asked = choice.token().content();
        int index = names.indexOf(asked);
        if (!(choice instanceof Term.Quoted)) {
            Optional<Rational> number =
                    constants.rational(translator.constant(choice, Type.INT, "the number of a reward structure"));
            asked = number.map(Rational::describe).orElse(asked);
            index = Vectors.of(names.size(), k -> Integer.toString(k + 1)).indexOf(asked);
        }
        if (index < 0) {
            throw choice.token()
                    .error("the model has no rewards " + asked + ". "
                            + (names.isEmpty() ? "Add some" : "Choose from: " + String.join(", ", names)));
        }
        return requireNonNull(model.rewards.get(names.get(index)));
    }

    /** The rate at which rewards are earned in a state, with those of the moves out of it or without. */
    private Expr earned(List<Reward> rewards, boolean moves) {
        List<Expr> terms = new ArrayList<>();
        for (Reward reward : rewards) {
            if (reward.action().isEmpty()) {
                terms.add(Truths.where(reward.guard(), reward.value()));
            } else if (moves) {
                Expr rate = model.rate(reward.action().get());
                terms.add(Truths.where(reward.guard(), Expr.product(List.of(reward.value(), rate))));
            }
        }
        return Expr.sum(terms);
    }

    private Expr reward(List<Reward> rewards, Term path) {
        if (path instanceof Term.Temporal temporal) {
            String operator = temporal.token().content();
            Optional<Expr> time = temporal.bounds().stream().findFirst().map(bound -> paths.time(bound.value()));
            Expr rate = earned(rewards, !operator.equals("I"));
            if (operator.equals("S")) {
                return Expr.quantity("mean", rate);
            }
            if (operator.equals("I")) {
                return Expr.quantity("mean", rate, time.orElseThrow());
            }
            if (operator.equals("C")) {
                return time.map(end -> Expr.quantity("accrued", rate, end))
                        .orElse(Expr.quantity("reward", rate, Expr.of(Operator.FALSE)));
            }
            if (operator.equals("F") && time.isEmpty()) {
                return Expr.quantity(
                        "cost", rate, translator.condition(temporal.operands().get(0), "an operand of F"));
            }
        }
        throw path.token().error("this path is not read for a reward. Write one of F a, C, C<=t, I=t and S");
    }
}
