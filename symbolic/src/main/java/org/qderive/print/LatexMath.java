package org.qderive.print;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qderive.document.Box;
import org.qderive.document.Typesetter;
import org.qderive.language.expression.Name;

/** Writes boxes as LaTeX. */
public final class LatexMath {
    /** A bracket that is narrower than this, in ems, is never broken. */
    private static final double SMALL_WIDTH = 12;

    /** What a brace of cases and the sign before it take of a line, in ems. */
    private static final double BRACE_WIDTH = 4;

    private static final int DIGIT_GROUP = 10;
    private static final Set<String> OPERATOR_NAMES = Set.of("exp", "log", "sin", "cos", "min", "max", "det");
    private static final Map<String, String> COMMANDS = Map.ofEntries(
            Map.entry("−", "-"),
            Map.entry("×", "\\times"),
            Map.entry("·", "\\cdot"),
            Map.entry("≤", "\\le"),
            Map.entry("≥", "\\ge"),
            Map.entry("≠", "\\ne"),
            Map.entry("≈", "\\approx"),
            Map.entry("∞", "\\infty"),
            Map.entry("∑", "\\sum"),
            Map.entry("∏", "\\prod"),
            Map.entry("∫", "\\int"),
            Map.entry("∂", "\\partial"),
            Map.entry("⋯", "\\cdots"),
            Map.entry("∈", "\\in"),
            Map.entry("⌊", "\\lfloor"),
            Map.entry("⌋", "\\rfloor"),
            Map.entry("±", "\\pm"),
            Map.entry("→", "\\to"));

    private final StringBuilder out = new StringBuilder();
    private final boolean breakable;
    private final double room;
    private int scriptDepth;
    private int bracketDepth;

    private LatexMath(double room) {
        this.room = room;
        breakable = Double.isFinite(room);
    }

    /** On one line, however long. */
    public static String print(Box box) {
        return new LatexMath(Double.POSITIVE_INFINITY).write(box).out.toString();
    }

    /** In a form that TeX can break where it needs to: what is wider than the room, in ems, is opened up. */
    static String breakable(Box box, double room) {
        return new LatexMath(room).write(box).out.toString();
    }

    static Optional<String> command(String character) {
        return Optional.ofNullable(COMMANDS.get(character))
                .or(() -> Name.spell(character.charAt(0)).map(greek -> "\\" + greek));
    }

    private LatexMath write(Box box) {
        boolean wide = breakable && !(box instanceof Box.Row) && box.width() > room;
        if (box instanceof Box.Glyph glyph) {
            glyph(glyph, wide);
        } else if (box instanceof Box.Row row) {
            row(row.items());
        } else if (box instanceof Box.Scripts scripts) {
            scripts(scripts);
        } else if (box instanceof Box.Fraction fraction) {
            fraction(fraction, wide);
        } else if (box instanceof Box.Radical radical && wide) {
            add("\\bigl(").write(radical.radicand()).add("\\bigr)^{1/2}");
        } else if (box instanceof Box.Radical radical) {
            add("\\sqrt{").write(radical.radicand()).add("}");
        } else if (box instanceof Box.Fence fence) {
            boolean tall = scriptDepth == 0 && fence.body().isTall();
            boolean big = wide
                    || (!tall
                            && scriptDepth == 0
                            && fence.open().equals("(")
                            && fence.body().parts().stream().anyMatch(Box.Fence.class::isInstance));
            String size = wide && tall ? "\\bigg" : "\\big";
            boolean whole = breakable && scriptDepth == 0 && box.width() < SMALL_WIDTH;
            String escape = fence.open().equals("{") ? "\\" : "";
            add(whole ? "{" : "")
                    .add(big ? size + "l" : tall ? "\\left" : "")
                    .add(escape + command(fence.open()).orElse(fence.open()));
            bracketDepth++;
            write(fence.body());
            bracketDepth--;
            add(big ? size + "r" : tall ? "\\right" : "")
                    .add(escape + command(fence.close()).orElse(fence.close()))
                    .add(whole ? "}" : "");
        } else if (box instanceof Box.Cases cases) {
            cases(cases);
        } else if (box instanceof Box.Hat hat) {
            add("\\hat{").write(hat.base()).add("}");
        } else if (box instanceof Box.Grid grid) {
            grid(grid.rows());
        }
        return this;
    }

    /** Appends, with a space only where a command would run into a letter. */
    private LatexMath add(String latex) {
        int end = out.length();
        while (end > 0 && Character.isLetter(out.charAt(end - 1))) {
            end--;
        }
        boolean afterCommand = end > 0 && end < out.length() && out.charAt(end - 1) == '\\';
        out.append(afterCommand && !latex.isEmpty() && Character.isLetter(latex.charAt(0)) ? " " : "")
                .append(latex);
        return this;
    }

    private void row(List<Box> items) {
        double unbroken = 0;
        for (int k = 0; k < items.size(); k++) {
            Box item = items.get(k);
            if (item.is(Box.Role.TIMES) && (isWordy(items.get(k - 1)) || isWordy(items.get(k + 1)))) {
                add("\\,");
            }
            if (breakable) {
                unbroken = item.is(Box.Role.OPERATOR) || item.is(Box.Role.RELATION) ? 0 : unbroken + item.width();
                boolean joint =
                        item.is(Box.Role.TIMES) || (k > 0 && items.get(k - 1).is(Box.Role.PUNCTUATION));
                if (joint
                        && scriptDepth == 0
                        && unbroken + (k + 1 < items.size() ? items.get(k + 1).width() : 0) > 6) {
                    add("\\penalty900 ");
                }
            }
            write(item);
        }
    }

    private static boolean isWordy(Box box) {
        return box.is(Box.Role.WORD)
                || box.is(Box.Role.TEXT)
                || (box instanceof Box.Scripts scripts && isWordy(scripts.base()));
    }

    private void glyph(Box.Glyph glyph, boolean wide) {
        String text = glyph.text();
        switch (glyph.role()) {
            case WORD -> add(OPERATOR_NAMES.contains(text) ? "\\" + text : "\\mathrm{" + text + "}");
            case TEXT ->
                add("\\text{" + LatexText.escape(text) + "}" + (breakable && scriptDepth == 0 ? "\\allowbreak " : ""));
            case NUMBER ->
                add(wide ? text.replaceAll("([0-9]{" + DIGIT_GROUP + "})(?=[0-9])", "$1\\\\,\\\\allowbreak\n") : text);
            case OPERATOR, RELATION -> {
                String space = scriptDepth > 0 ? "" : " ";
                add(space
                        + command(text).orElse(text)
                        + (breakable && scriptDepth == 0 && bracketDepth > 0
                                ? "\\penalty" + Math.min(9000, 600 * bracketDepth)
                                : "")
                        + (breakable && scriptDepth == 0 && out.length() - out.lastIndexOf("\n") > 100 ? "\n" : space));
            }
            case GAP -> add(breakable ? "\\quad\\penalty-200 " : "\\quad ");
            default ->
                text.chars()
                        .mapToObj(Character::toString)
                        .forEach(c -> add(command(c).orElse(c)));
        }
    }

    private void scripts(Box.Scripts scripts) {
        write(scripts.base());
        if (scripts.above().contains(Typesetter.PRIME)) {
            script("_", scripts.below())
                    .add("'".repeat(Math.max(1, scripts.above().parts().size())));
        } else if (breakable && scripts.above().width() > room) {
            script("_", scripts.below()).add("\\uparrow").write(Box.bracketed(scripts.above()));
        } else {
            script("_", scripts.below()).script("^", scripts.above());
        }
    }

    private LatexMath script(String mark, Box script) {
        if (!script.equals(Box.EMPTY)) {
            boolean bare = mark.equals("_")
                    && script instanceof Box.Glyph glyph
                    && glyph.text().matches("[A-Za-z0-9]")
                    && !isWordy(glyph);
            scriptDepth++;
            add(mark + (bare ? "" : "{")).write(script).add(bare ? "" : "}");
            scriptDepth--;
        }
        return this;
    }

    private void fraction(Box.Fraction fraction, boolean wide) {
        if (wide && fraction.below().width() < room) {
            fraction(new Box.Fraction(Typesetter.figure("1"), fraction.below()), false);
            add("\\penalty900 ")
                    .write(
                            fraction.above().needsBrackets(false)
                                    ? new Box.Fence("[", fraction.above(), "]")
                                    : fraction.above());
        } else if (wide || scriptDepth > 0) {
            write(fraction.above().needsBrackets(false) ? Box.bracketed(fraction.above()) : fraction.above());
            add(wide ? "\\big/\\allowbreak " : "/");
            write(fraction.below().needsBrackets(true) ? Box.bracketed(fraction.below()) : fraction.below());
        } else {
            add("\\frac{")
                    .write(fraction.above())
                    .add("}{")
                    .write(fraction.below())
                    .add("}");
        }
    }

    /** Where a brace is too wide, each of its cases is a paragraph. */
    private void cases(Box.Cases cases) {
        Function<Box.Case, String> row = cases.width() + BRACE_WIDTH / 2 <= room
                ? one ->
                        (scriptDepth > 0 ? "" : "\\displaystyle ") + print(one.value()) + " & " + print(one.condition())
                : one -> "\\parbox{" + Markup.number(room - BRACE_WIDTH)
                        + "em}{\\raggedright\\lineskiplimit=3pt\\lineskip=3pt$\\displaystyle "
                        + breakable(
                                Box.row(one.value(), new Box.Glyph(Box.Role.GAP, " "), one.condition()),
                                room - BRACE_WIDTH)
                        + "$}";
        add("\\begin{cases}\n" + cases.rows().stream().map(row).collect(Collectors.joining(" \\\\[2ex]\n"))
                + "\n\\end{cases}");
    }

    private void grid(List<List<Box>> rows) {
        add("\\left(\\begin{array}{" + "c".repeat(rows.get(0).size()) + "}\n");
        for (List<Box> row : rows) {
            add(row.stream().map(LatexMath::print).collect(Collectors.joining(" & ", "  ", " \\\\\n")));
        }
        add("\\end{array}\\right)");
    }
}
