package org.qderive.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.ExprPrinter;
import org.qderive.expression.Parser;
import org.qderive.expression.Suggestions;
import org.qderive.expression.Text;
import org.qderive.failure.BadInputException;
import org.qderive.number.Rational;

/** The names of a model's phases or states, in order. */
public final class Labels {
    private final String noun;
    private final List<String> written;
    private final Map<String, Integer> positions = new LinkedHashMap<>();

    /** @param noun "phase" or "state" */
    public Labels(String noun, List<Text> names) {
        this.noun = noun;
        written = Vectors.map(names, Text::content);
        boolean numbered = names.stream().allMatch(name -> name.content().matches("[0-9]+"));
        for (Text name : names) {
            if (!numbered
                    && name.content().matches("[0-9]+")
                    && !name.content().equals(Integer.toString(positions.size() + 1))) {
                throw name.error("among named " + noun + "s a number must be the " + noun
                        + "'s own position. Give this one a name");
            }
            String spelling = Character.isDigit(name.content().charAt(0))
                    ? name.content()
                    : Parser.nameIn(name).orElse(name.content());
            Integer earlier = positions.put(spelling, positions.size());
            if (earlier != null) {
                throw Fields.givenTwice(name, names.get(earlier));
            }
        }
    }

    public static Labels numbered(String noun, int count) {
        return new Labels(noun, Vectors.of(count, i -> Text.of(Integer.toString(i + 1))));
    }

    public String noun() {
        return noun;
    }

    public int size() {
        return written.size();
    }

    /** The name at a position counted from 0, as the user wrote it. */
    public String get(int position) {
        return written.get(position);
    }

    /** The names as expressions spell them. */
    public Set<String> spellings() {
        return Collections.unmodifiableSet(positions.keySet());
    }

    /** An argument that selects the given position. */
    public Expr argument(int position) {
        String spelling = List.copyOf(positions.keySet()).get(position);
        return spelling.matches("0|[1-9][0-9]{0,8}") ? Expr.of(Long.parseLong(spelling)) : Expr.name(spelling);
    }

    /** A whole number that selects the given position: its name if that is one, and else its place counted from 1. */
    public Expr number(int position) {
        return argument(position) instanceof Expr.Literal literal ? literal : Expr.of(position + 1L);
    }

    /** The position that an argument selects: a name's own, and for a whole number that of its name or else itself. */
    public <T> int positionOf(Expr argument, Evaluator<T> evaluator) {
        if (argument instanceof Expr.Variable variable && !evaluator.binds(variable.name())) {
            Integer named = positions.get(variable.name());
            if (named != null) {
                return named;
            }
        }
        String asked = evaluator
                .domain()
                .rational(evaluator.value(argument))
                .map(Rational::toString)
                .orElse(ExprPrinter.print(argument));
        int position = positions.getOrDefault(asked, asked.matches("[0-9]{1,9}") ? Integer.parseInt(asked) - 1 : -1);
        if (position < 0 || position >= size()) {
            throw new BadInputException(
                    "there is no " + noun + " " + Text.quote(asked) + ". " + Suggestions.among(asked, written));
        }
        return position;
    }
}
