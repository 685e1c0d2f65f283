package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.qderive.document.Box;

/** Writes boxes as MathML Core. */
final class MathMl {
    /** A formula wider than this, in ems, is written in pieces, since a browser breaks lines only between them. */
    private static final double UNBROKEN_WIDTH = 17;

    private static final int DIGIT_GROUP = 10;

    private MathMl() {}

    static String print(Box box, boolean displayed) {
        String open = displayed ? "<math displaystyle=\"true\">" : "<math>";
        if (box.width() <= UNBROKEN_WIDTH) {
            return open + write(box) + "</math>";
        }
        List<String> pieces = new ArrayList<>();
        StringBuilder piece = new StringBuilder();
        for (Box item : opened(box).toList()) {
            piece.append(write(item));
            if (Stream.of(Box.Role.OPERATOR, Box.Role.RELATION, Box.Role.GAP).anyMatch(item::is)
                    || (item instanceof Box.Glyph glyph && glyph.text().length() >= DIGIT_GROUP)) {
                pieces.add(open + piece + "<mspace/></math>");
                piece.setLength(0);
            }
        }
        return String.join("<wbr>", pieces) + "<wbr>" + open + piece + "</math>";
    }

    /** The items of a formula, with its wide fractions, brackets and numbers taken apart. */
    private static Stream<Box> opened(Box box) {
        if (box instanceof Box.Row row) {
            return row.items().stream().flatMap(MathMl::opened);
        }
        if (box.width() <= UNBROKEN_WIDTH) {
            return Stream.of(box);
        }
        if (box instanceof Box.Fence fence) {
            return opened(Box.row(
                    new Box.Glyph(Box.Role.SIGN, fence.open()),
                    fence.body(),
                    new Box.Glyph(Box.Role.SIGN, fence.close())));
        }
        if (box instanceof Box.Glyph glyph && glyph.is(Box.Role.NUMBER)) {
            return Stream.of(glyph.text().split("(?<=\\G.{" + DIGIT_GROUP + "})"))
                    .map(group -> new Box.Glyph(Box.Role.NUMBER, group));
        }
        if (box instanceof Box.Cases cases && box.width() > 2 * UNBROKEN_WIDTH) {
            return opened(cases.inLine());
        }
        return box instanceof Box.Fraction fraction && box.width() > 2 * UNBROKEN_WIDTH
                ? opened(fraction.slashed())
                : Stream.of(box);
    }

    private static String group(Box box) {
        return box instanceof Box.Row ? Markup.element("mrow", write(box)) : write(box);
    }

    private static String write(Box box) {
        if (box instanceof Box.Glyph glyph) {
            return glyph(glyph);
        }
        if (box instanceof Box.Scripts scripts) {
            return scripts(scripts);
        }
        if (box instanceof Box.Fraction fraction) {
            return Markup.element("mfrac", group(fraction.above()) + group(fraction.below()));
        }
        if (box instanceof Box.Radical radical) {
            return Markup.element("msqrt", write(radical.radicand()));
        }
        if (box instanceof Box.Fence fence) {
            return fenced(
                    fence.open(),
                    write(fence.body()),
                    fence.close(),
                    fence.body().isTall());
        }
        if (box instanceof Box.Cases cases) {
            return Markup.element(
                    "mrow",
                    "<mo stretchy=\"true\">{</mo><mtable displaystyle=\"true\">"
                            + cases.rows().stream()
                                    .map(row -> Markup.element(
                                            "mtr",
                                            Markup.element("mtd", write(row.value()))
                                                    + Markup.element("mtd", write(row.condition()))))
                                    .collect(joining())
                            + "</mtable>");
        }
        if (box instanceof Box.Hat hat) {
            return "<mover accent=\"true\">" + group(hat.base()) + "<mo>ˆ</mo></mover>";
        }
        if (box instanceof Box.Grid grid) {
            return "<mtable class=\"matrix\" displaystyle=\"true\">"
                    + grid.rows().stream()
                            .map(row -> Markup.element(
                                    "mtr",
                                    row.stream()
                                            .map(entry -> Markup.element("mtd", write(entry)))
                                            .collect(joining())))
                            .collect(joining())
                    + "</mtable>";
        }
        return box.parts().stream().map(MathMl::write).collect(joining());
    }

    private static String fenced(String open, String body, String close, boolean tall) {
        String operator = "<mo stretchy=\"" + tall + "\" lspace=\"0\" rspace=\"0\">%s</mo>";
        return Markup.element("mrow", operator.formatted(open) + body + operator.formatted(close));
    }

    private static String scripts(Box.Scripts scripts) {
        boolean below = !scripts.below().equals(Box.EMPTY);
        boolean above = !scripts.above().equals(Box.EMPTY);
        boolean limits = scripts.base().is(Box.Role.BIG) && !scripts.base().equals(new Box.Glyph(Box.Role.BIG, "∫"));
        String name = limits
                ? "m" + (below ? "under" : "") + (above ? "over" : "")
                : "m" + (below ? "sub" : "") + (above ? "sup" : "");
        return !below && !above
                ? write(scripts.base())
                : Markup.element(
                        name,
                        group(scripts.base())
                                + (below ? group(scripts.below().flat()) : "")
                                + (above ? group(scripts.above().flat()) : ""));
    }

    private static String glyph(Box.Glyph glyph) {
        String text = Markup.escape(glyph.text());
        return switch (glyph.role()) {
            case LETTER -> Markup.element("mi", text);
            case WORD -> "<mi mathvariant=\"normal\" class=\"word\">" + text + "</mi>";
            case NUMBER -> Markup.element("mn", text);
            case SIGN -> "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">" + text + "</mo>";
            case OPERATOR, RELATION -> "<mo form=\"infix\">" + text + "</mo>";
            case PUNCTUATION -> "<mo lspace=\"0\" rspace=\"0.17em\">" + text + "</mo>";
            case BIG -> Markup.element("mo", text);
            case TIMES -> "<mo>&#x2062;</mo>";
            case TEXT -> Markup.element("mtext", text.replace(" ", "&#xA0;"));
            case GAP -> "<mspace width=\"1em\"/>";
        };
    }
}
