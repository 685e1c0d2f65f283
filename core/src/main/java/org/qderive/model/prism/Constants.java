package org.qderive.model.prism;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qderive.failure.QderiveException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * The values of a model's constants, from the file and from outside, and what they decide before any state is known. Whatever depends on a symbol
 * or cannot be worked out is left undecided: the rules evaluate it again, and report any fault.
 */
final class Constants {
    private static final int PRECISION = 128;
    private static final int CHAIN_LIMIT = 200;

    private final NumericDomain domain = new NumericDomain(PRECISION);
    private final Names names;

    /** The text of each value that is set from outside, by the one spelling of its name. */
    private final Map<String, Text> settings = new HashMap<>();

    private final Map<String, Expr> definitions = new HashMap<>();
    private final Map<String, Optional<Numeric>> values = new HashMap<>();
    private final Map<String, Declarations.Constant> declared = new LinkedHashMap<>();
    private int depth;

    Constants(List<Declarations.Constant> constants, Names names, List<String> settings) {
        this.names = names;
        constants.forEach(constant -> declared.put(constant.name().content(), constant));
        for (String setting : settings) {
            String[] sides = setting.split("=", 2);
            if (sides.length == 2) {
                Text value = new Text(sides[1].strip(), "--set " + Text.quote(setting), 0, 1);
                Parser.nameIn(Text.of(sides[0])).ifPresent(name -> this.settings.put(name, value));
            }
        }
    }

    /** A setting as rules take it, with 1 for true and 0 for false. */
    static String inNumbers(String setting) {
        return setting.replaceFirst("=\\s*true\\s*$", "=1").replaceFirst("=\\s*false\\s*$", "=0");
    }

    private static boolean isTruth(Text value) {
        return value.content().matches("true|false");
    }

    /** The name by which a constant is set, and which it has as a symbol. */
    static String outerName(String name) {
        return Name.of(name).toString();
    }

    private Optional<Text> setting(String name) {
        return Optional.ofNullable(settings.get(outerName(name)));
    }

    /** Whether a constant is a symbol or has its value from outside. */
    boolean isOpen(Declarations.Constant constant) {
        return constant.value().isEmpty() || setting(constant.name().content()).isPresent();
    }

    /** Gives a name of the rules its definition. All come before the first question. */
    void define(String spelling, Expr value) {
        definitions.put(spelling, value);
    }

    /** Only a double can be a symbol. */
    void requireValue(String name) {
        Declarations.Constant constant = declared.get(name);
        if (constant != null
                && constant.type() != Type.DOUBLE
                && constant.value().isEmpty()
                && setting(name).isEmpty()) {
            throw constant.name()
                    .error("the constant " + name + " has no value. Give it one with --set " + name + "=VALUE");
        }
    }

    /** Checks that each setting means one constant, and has its type. */
    void checkSettings() {
        for (Declarations.Constant constant : declared.values()) {
            if (isOpen(constant)) {
                requireOwnName(constant.name());
                setting(constant.name().content()).ifPresent(value -> requireType(constant, value));
            }
        }
    }

    private void requireOwnName(Text name) {
        for (String other : names.all()) {
            if (!other.equals(name.content()) && outerName(other).equals(outerName(name.content()))) {
                throw name.error(
                        "in a setting or a formula, " + name.content() + " and " + other + " are one name. Rename one");
            }
        }
    }

    private void requireType(Declarations.Constant constant, Text value) {
        String name = constant.name().content();
        // A derivative in an int makes it a symbol for a while.
        boolean symbolic = constant.type() == Type.INT
                && !isTruth(value)
                && valueOf(outerName(name)).isEmpty();
        if (!symbolic && !constant.type().admits(typeOf(name, value))) {
            String mend =
                    switch (constant.type()) {
                        case BOOL -> "Set it to true or false";
                        case INT -> "Set it to a whole number. To make it a fraction, declare it as a double";
                        case DOUBLE -> "Set it to a number";
                    };
            throw value.error("the constant " + name + " is " + constant.type().noun() + ". " + mend);
        }
    }

    private Type typeOf(String name, Text value) {
        if (isTruth(value)) {
            return Type.BOOL;
        }
        boolean whole =
                rational(Expr.name(outerName(name))).filter(Rational::isInteger).isPresent();
        return whole ? Type.INT : Type.DOUBLE;
    }

    /** A name that the model does not declare, if it is set from outside. Its type is that of its value. */
    Optional<Typed> undeclared(String name) {
        return setting(name).map(value -> new Typed(Expr.name(outerName(name)), typeOf(name, value)));
    }

    Optional<Rational> rational(Expr expression) {
        return value(expression, Map.of()).flatMap(domain::rational);
    }

    /** Whether a condition holds for certain, whatever the state and the symbols are. */
    boolean proves(Expr condition) {
        return proves(condition, Map.of());
    }

    /** Whether a condition holds for certain, given the values of some variables. */
    boolean proves(Expr condition, Map<String, Long> state) {
        return value(condition, state)
                .filter(truth -> domain.sign(truth) == Sign.POSITIVE)
                .isPresent();
    }

    boolean proves(Expr left, Operator relation, Expr right) {
        return proves(Expr.of(relation, left, right));
    }

    /** The value of an expression as a message should show it, if that is known. */
    Optional<String> describe(Expr expression, Map<String, Long> state) {
        return value(expression, state).map(domain::describe);
    }

    private Optional<Numeric> value(Expr expression, Map<String, Long> state) {
        Map<String, Numeric> known = new HashMap<>();
        for (String name : expression.freeNames()) {
            Long given = state.get(name);
            Optional<Numeric> value = given == null ? valueOf(name) : Optional.of(Rational.of(given));
            if (value.isEmpty()) {
                return Optional.empty();
            }
            known.put(name, value.get());
        }
        try {
            return expression.hasQuantity()
                    ? Optional.empty()
                    : Optional.of(new Evaluator<>(
                                    domain,
                                    name -> Optional.ofNullable(known.get(name)).orElseGet(() -> domain.symbol(name)))
                            .value(expression));
        } catch (QderiveException | ImpreciseException undecided) {
            return Optional.empty();
        }
    }

    private Optional<Numeric> valueOf(String name) {
        Optional<Numeric> value = values.get(name);
        if (value == null) {
            // A definition that comes back to its own name finds this.
            values.put(name, Optional.empty());
            depth++;
            value = depth > CHAIN_LIMIT ? Optional.empty() : definition(name).flatMap(term -> value(term, Map.of()));
            depth--;
            values.put(name, value);
        }
        return value;
    }

    private Optional<Expr> definition(String name) {
        Text setting = settings.get(name);
        if (setting == null || names.variableSpellings().contains(name)) {
            return Optional.ofNullable(definitions.get(name));
        }
        Set<String> known = new HashSet<>(definitions.keySet());
        known.addAll(settings.keySet());
        return Optional.of(
                isTruth(setting)
                        ? Expr.of(setting.content().equals("true") ? 1 : 0)
                        : Parser.parse(setting, Vocabulary.ofModel(known)));
    }
}
