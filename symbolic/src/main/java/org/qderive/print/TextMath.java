package org.qderive.print;

import java.util.List;
import java.util.stream.Collectors;
import org.qderive.document.Box;
import org.qderive.document.Typesetter;

/** Writes boxes on one line of Unicode text. */
public final class TextMath {
    private static final String PLAIN = "0123456789−";
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₋";

    private TextMath() {}

    public static String print(Box box) {
        if (box instanceof Box.Glyph glyph) {
            return switch (glyph.role()) {
                case OPERATOR, RELATION -> " " + glyph.text() + " ";
                case TIMES -> " ";
                case GAP -> "   ";
                case TEXT -> TextPrinter.plain(glyph.text());
                default -> glyph.text();
            };
        }
        if (box instanceof Box.Scripts scripts) {
            return scripts.base().is(Box.Role.BIG)
                    ? print(scripts.base())
                            + script("_", scripts.below(), LOWERED)
                            + (scripts.above().equals(Box.EMPTY) ? " " : "^{" + print(scripts.above()) + "} ")
                    : print(scripts.base())
                            + script("_", scripts.below(), LOWERED)
                            + script("^", scripts.above(), RAISED);
        }
        if (box instanceof Box.Fraction fraction) {
            return print(fraction.slashed());
        }
        if (box instanceof Box.Radical radical) {
            return "√"
                    + (radical.radicand() instanceof Box.Glyph
                            ? print(radical.radicand())
                            : print(Box.bracketed(radical.radicand())));
        }
        if (box instanceof Box.Cases cases) {
            return print(cases.inLine());
        }
        if (box instanceof Box.Fence fence) {
            return fence.open() + print(fence.body()) + fence.close();
        }
        return box instanceof Box.Hat hat ? print(hat.base()) + "\u0302" : row(box.parts());
    }

    /** A fraction that is a factor gets brackets, and a bracket needs no space to show a product. */
    private static String row(List<Box> items) {
        StringBuilder out = new StringBuilder();
        for (int k = 0; k < items.size(); k++) {
            Box item = items.get(k);
            Box next = k + 1 < items.size() ? items.get(k + 1) : Box.EMPTY;
            boolean tight = item.is(Box.Role.TIMES)
                    && (items.get(k - 1).is(Box.Role.NUMBER)
                            || (items.get(k - 1) instanceof Box.Fence && next instanceof Box.Fence));
            out.append(
                    tight
                            ? ""
                            : print(
                                    item instanceof Box.Fraction && next.is(Box.Role.TIMES)
                                            ? Box.bracketed(item)
                                            : item));
        }
        return out.toString();
    }

    private static String script(String mark, Box script, String shifted) {
        String text = print(script).replaceAll(" ([-+−=]) ", "$1");
        if (script.contains(Typesetter.PRIME)) {
            return text;
        }
        if (text.chars().allMatch(c -> PLAIN.indexOf(c) >= 0)) {
            return text.chars()
                    .mapToObj(c -> String.valueOf(shifted.charAt(PLAIN.indexOf(c))))
                    .collect(Collectors.joining());
        }
        return mark + (text.length() == 1 ? text : "{" + text + "}");
    }
}
