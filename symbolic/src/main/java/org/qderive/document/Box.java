package org.qderive.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Vectors;

/** Laid-out mathematics. Characters are Unicode; each printer spells them in its own way. */
public sealed interface Box {
    Box EMPTY = row();

    /** What a glyph is to the eye, which decides its font and the space around it. */
    enum Role {
        LETTER,
        /** A name of several letters, set upright. */
        WORD,
        NUMBER,
        /** A sign with no space around it, such as a leading minus. */
        SIGN,
        OPERATOR,
        RELATION,
        /** The unwritten product sign. */
        TIMES,
        PUNCTUATION,
        /** Σ or Π. */
        BIG,
        /** Words, which may be a user's. */
        TEXT,
        /** A wide space between statements. */
        GAP
    }

    record Glyph(Role role, String text) implements Box {}

    record Row(List<Box> items) implements Box {}

    record Scripts(Box base, Box below, Box above) implements Box {}

    record Fraction(Box above, Box below) implements Box {
        /** This fraction with a slash for its bar. */
        public Box slashed() {
            return row(beside(above, false), new Glyph(Role.SIGN, "/"), beside(below, true));
        }

        private static Box beside(Box side, boolean below) {
            return side.needsBrackets(below) ? bracketed(side) : side;
        }
    }

    record Radical(Box radicand) implements Box {}

    record Fence(String open, Box body, String close) implements Box {}

    record Hat(Box base) implements Box {}

    /** A matrix in round brackets. */
    record Grid(List<List<Box>> rows) implements Box {}

    /** A brace of cases: values, each beside the condition under which it holds. */
    record Cases(List<Case> rows) implements Box {
        /** The cases in one line. */
        public Box inLine() {
            return new Fence(
                    "{",
                    join(
                            Vectors.map(rows, row -> row(row.value, text(" "), row.condition)),
                            row(punctuation(";"), text(" "))),
                    "}");
        }
    }

    /** A value, and its condition with the "if". */
    record Case(Box value, Box condition) {}

    static Box row(Box... items) {
        return row(List.of(items));
    }

    static Box row(List<Box> items) {
        List<Box> flat = new ArrayList<>();
        items.forEach(item -> flat.addAll(item instanceof Row row ? row.items : List.of(item)));
        return flat.size() == 1 ? flat.get(0) : new Row(List.copyOf(flat));
    }

    static Box join(List<Box> items, Box separator) {
        return row(Vectors.of(Math.max(0, 2 * items.size() - 1), k -> k % 2 == 0 ? items.get(k / 2) : separator));
    }

    /** Statements side by side, with commas between them. */
    static Box list(List<Box> statements) {
        return join(statements, row(punctuation(","), new Glyph(Role.GAP, " ")));
    }

    /** Items within a sentence, with commas between them. */
    static Box series(List<Box> items) {
        return join(items, row(punctuation(","), text(" ")));
    }

    static Box related(Box left, String relation, Box right) {
        return row(left, new Glyph(Role.RELATION, relation), right);
    }

    static Box operator(String sign) {
        return new Glyph(Role.OPERATOR, sign);
    }

    static Box punctuation(String mark) {
        return new Glyph(Role.PUNCTUATION, mark);
    }

    static Box text(String words) {
        return new Glyph(Role.TEXT, words);
    }

    static Box bracketed(Box body) {
        return new Fence("(", body, ")");
    }

    default boolean is(Role role) {
        return this instanceof Glyph glyph && glyph.role == role;
    }

    /** Whether this needs brackets as one side of a fraction, when the bar becomes a slash. */
    default boolean needsBrackets(boolean below) {
        return this instanceof Fraction
                || (this instanceof Row row
                        && row.items.stream()
                                .anyMatch(item -> item.is(Role.OPERATOR)
                                        || (below && (item.is(Role.TIMES) || item.is(Role.SIGN)))
                                        || (item instanceof Scripts scripts && scripts.base.is(Role.BIG))));
    }

    /** Whether brackets around this must grow. */
    default boolean isTall() {
        return this instanceof Fraction
                || this instanceof Radical
                || this instanceof Cases
                || is(Role.BIG)
                || (this instanceof Scripts scripts
                        ? scripts.base.isTall()
                        : parts().stream().anyMatch(Box::isTall));
    }

    /** This formula with slashes for the fractions in its rows and brackets. A fraction that is a factor gets brackets. */
    default Box flat() {
        if (this instanceof Fraction fraction) {
            return fraction.slashed().flat();
        }
        if (this instanceof Cases cases) {
            return cases.inLine().flat();
        }
        if (this instanceof Fence fence) {
            return new Fence(fence.open, fence.body.flat(), fence.close);
        }
        if (!(this instanceof Row row)) {
            return this;
        }
        List<Box> items = row.items;
        return row(Vectors.of(
                items.size(),
                k -> (items.get(k) instanceof Fraction
                                        && k + 1 < items.size()
                                        && items.get(k + 1).is(Role.TIMES)
                                ? bracketed(items.get(k))
                                : items.get(k))
                        .flat()));
    }

    default boolean contains(Box other) {
        return equals(other) || parts().stream().anyMatch(part -> part.contains(other));
    }

    /** The boxes directly inside this one. */
    default List<Box> parts() {
        if (this instanceof Row row) {
            return row.items;
        }
        if (this instanceof Scripts scripts) {
            return List.of(scripts.base, scripts.below, scripts.above);
        }
        if (this instanceof Fraction fraction) {
            return List.of(fraction.above, fraction.below);
        }
        if (this instanceof Grid grid) {
            return grid.rows.stream().flatMap(List::stream).toList();
        }
        if (this instanceof Cases cases) {
            return cases.rows.stream()
                    .flatMap(row -> Stream.of(row.value, row.condition))
                    .toList();
        }
        if (this instanceof Radical radical) {
            return List.of(radical.radicand);
        }
        if (this instanceof Fence fence) {
            return List.of(fence.body);
        }
        return this instanceof Hat hat ? List.of(hat.base) : List.of();
    }

    /** The width when set on one line, in ems, erring on the wide side. */
    default double width() {
        if (this instanceof Glyph glyph) {
            return switch (glyph.role) {
                case LETTER -> 0.66;
                case NUMBER -> 0.5 * glyph.text.length();
                case WORD, TEXT ->
                    0.62
                            * glyph.text
                                    .chars()
                                    .map(c -> c > 0x3ff ? 8 : "mwMW".indexOf(c) >= 0 ? 2 : 1)
                                    .sum();
                case SIGN -> 0.8 * glyph.text.length();
                case OPERATOR, RELATION, BIG -> 1.35;
                case TIMES -> 0.05;
                case PUNCTUATION -> 0.45;
                case GAP -> 1;
            };
        }
        if (this instanceof Scripts scripts) {
            return scripts.base.width() + 0.78 * Math.max(scripts.below.width(), scripts.above.width()) + 0.05;
        }
        if (this instanceof Fraction fraction) {
            return Math.max(fraction.above.width(), fraction.below.width()) + 0.3;
        }
        if (this instanceof Cases cases) {
            return 2.2
                    + cases.rows.stream()
                            .mapToDouble(row -> row.value.width())
                            .max()
                            .orElse(0)
                    + cases.rows.stream()
                            .mapToDouble(row -> row.condition.width())
                            .max()
                            .orElse(0);
        }
        if (this instanceof Grid grid) {
            return 2
                    + IntStream.range(0, grid.rows.get(0).size())
                            .mapToDouble(j -> 1
                                    + grid.rows.stream()
                                            .mapToDouble(row -> row.get(j).width())
                                            .max()
                                            .orElse(0))
                            .sum();
        }
        return parts().stream().mapToDouble(Box::width).sum()
                + (this instanceof Radical || this instanceof Fence ? 1.1 : 0);
    }
}
