package org.qderive.shortform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The names that have been given. A value keeps its name, and a name its meaning, through all the results of a study. */
final class Letters {
    private final FormulaField field;
    private final Predicate<String> taken;
    private final FormulaWriter writer;
    private final Map<Object, String> names = new HashMap<>();
    private final Map<String, Atom> atoms = new HashMap<>();

    Letters(FormulaField field, Predicate<String> taken) {
        this.field = field;
        this.taken = taken;
        writer = new FormulaWriter(field);
    }

    FormulaWriter writer() {
        return writer;
    }

    /** The name of something: the first of these letters that is free, or else the first with a number. */
    String nameOf(Object meaning, String... letters) {
        return names.computeIfAbsent(
                meaning,
                unnamed -> Stream.concat(
                                Stream.of(letters),
                                Stream.iterate(1, k -> k + 1).map(k -> letters[0] + k))
                        .filter(name -> !taken.test(name)
                                && !has(name)
                                && !field.symbolNames().contains(name))
                        .findFirst()
                        .orElseThrow());
    }

    /** Gives a value the name that the model has for it. */
    void adopt(Formula value, String name) {
        names.putIfAbsent(value, name);
    }

    boolean isNamed(Object meaning) {
        return names.containsKey(meaning);
    }

    private boolean has(String name) {
        return names.containsValue(name);
    }

    /** A positive symbol that stands for the span-th root of a value. */
    Atom symbolFor(Formula value, int span, String... letters) {
        return atoms.computeIfAbsent(nameOf(span == 1 ? value : List.of(value, span), letters), name -> {
            Atom atom = field.fresh(name, Sign.POSITIVE, false);
            writer.standingFor(atom, point -> point.domain().power(point.of(value), Rational.of(1, span)));
            return atom;
        });
    }
}
