package org.qderive.model.system;

import java.util.AbstractList;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.BadInputException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.file.Fields;

/** The names of a model's phases or states, in order. */
public final class Labels {
    private static final String NUMBER = "0|-?[1-9][0-9]{0,8}";

    private final String noun;
    private final List<String> written;
    private final List<String> spellings;

    /** The position of a spelling, or −1. */
    private final ToIntFunction<String> positions;

    /** @param noun "phase" or "state" */
    public Labels(String noun, List<Text> names) {
        this.noun = noun;
        written = Vectors.map(names, Text::content);
        Map<String, Integer> found = new LinkedHashMap<>();
        boolean numbered = names.stream().allMatch(name -> name.content().matches("[0-9]+"));
        for (Text name : names) {
            if (!numbered
                    && name.content().matches("[0-9]+")
                    && !name.content().equals(Integer.toString(found.size() + 1))) {
                throw name.error("among named " + noun + "s a number must be the " + noun
                        + "'s own position. Give this one a name");
            }
            Integer earlier = found.put(spelling(name), found.size());
            if (earlier != null) {
                throw Fields.givenTwice(name, names.get(earlier));
            }
        }
        spellings = List.copyOf(found.keySet());
        positions = name -> found.getOrDefault(name, -1);
    }

    private Labels(String noun, List<String> names, ToIntFunction<String> positions) {
        this.noun = noun;
        written = names;
        this.positions = positions;
        spellings = names;
    }

    /** The one spelling of a name. */
    public static String spelling(Text name) {
        return Character.isDigit(name.content().charAt(0))
                ? name.content()
                : Parser.nameIn(name).orElse(name.content());
    }

    /** Names that the engine made, which are distinct and spelt as they are written. */
    public static Labels of(String noun, List<String> names) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        names.forEach(name -> positions.put(name, positions.size()));
        return new Labels(noun, names, name -> positions.getOrDefault(name, -1));
    }

    /** The same for names that are too many to keep, given the name at each position, and the position of each name or else −1. */
    static Labels of(String noun, int count, IntFunction<String> names, ToIntFunction<String> positions) {
        return new Labels(
                noun,
                new AbstractList<>() {
                    @Override
                    public String get(int position) {
                        return names.apply(position);
                    }

                    @Override
                    public int size() {
                        return count;
                    }
                },
                positions);
    }

    public static Labels numbered(String noun, int count) {
        return of(noun, Vectors.of(count, i -> Integer.toString(i + 1)));
    }

    /** These names, and after them numbers up to a count. */
    public Labels extendedTo(int count) {
        return count <= size()
                ? this
                : new Labels(noun, Vectors.of(count, i -> Text.of(i < size() ? get(i) : Integer.toString(i + 1))));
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
        return new AbstractSet<>() {
            @Override
            public boolean contains(@Nullable Object name) {
                return name instanceof String spelling && positions.applyAsInt(spelling) >= 0;
            }

            @Override
            public Iterator<String> iterator() {
                return spellings.iterator();
            }

            @Override
            public int size() {
                return spellings.size();
            }
        };
    }

    /** An argument that selects the given position. */
    public Expr argument(int position) {
        String spelling = spellings.get(position);
        return spelling.matches(NUMBER) ? Expr.of(Long.parseLong(spelling)) : Expr.name(spelling);
    }

    /** A whole number that selects the given position: its name if that is one, and else its place counted from 1. */
    public Expr number(int position) {
        return spellings.get(position).matches(NUMBER) ? argument(position) : Expr.of(position + 1L);
    }

    /** The position that an argument selects: a name's own, and for a whole number that of its name or else itself. */
    public <T> int positionOf(Expr argument, Evaluator<T> evaluator) {
        if (argument instanceof Expr.Variable variable && !evaluator.binds(variable.name())) {
            int named = positions.applyAsInt(variable.name());
            if (named >= 0) {
                return named;
            }
        }
        String asked = evaluator
                .domain()
                .rational(evaluator.value(argument))
                .map(Rational::toString)
                .orElse(ExprPrinter.print(argument));
        int position = positionOf(asked);
        if (!spellings.get(position).equals(asked) && spellings.get(position).matches(NUMBER)) {
            evaluator.warn("no " + noun + " has the name " + asked
                    + ", so that is read as a position, counted from 1: it is the " + noun + " named " + get(position)
                    + ". Write " + get(position) + " if you mean that one");
        }
        return position;
    }

    /** The position that a model file means by a name. Where the names are numbers, no other number stands for a position. */
    public int positionOf(Text name) {
        String asked = spelling(name.content().isBlank() ? name.withContent("?") : name);
        if (positions.applyAsInt(asked) < 0 && spellings.get(0).matches("[0-9]+")) {
            throw name.error(unknown(asked));
        }
        return name.blame(() -> positionOf(asked));
    }

    private String unknown(String asked) {
        return "there is no " + noun + " " + Text.quote(asked) + ". " + Suggestions.among(asked, written);
    }

    private int positionOf(String asked) {
        int named = positions.applyAsInt(asked);
        int position = named < 0 && asked.matches("[0-9]{1,9}") ? Integer.parseInt(asked) - 1 : named;
        if (position < 0 || position >= size()) {
            throw new BadInputException(unknown(asked));
        }
        return position;
    }

    /** The bounds of a sum over them all, as in "0, 3": their own numbers if those run on in steps of 1, and else their positions. */
    public String bounds() {
        boolean running = spellings.stream().allMatch(name -> name.matches(NUMBER))
                && IntStream.range(1, size())
                        .allMatch(k -> Long.parseLong(spellings.get(k)) == Long.parseLong(spellings.get(0)) + k);
        return running ? spellings.get(0) + ", " + spellings.get(size() - 1) : "1, " + size();
    }
}
