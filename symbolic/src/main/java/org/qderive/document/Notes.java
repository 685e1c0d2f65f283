package org.qderive.document;

import java.util.ArrayList;
import java.util.List;

/** Sets the notes of a diagram in centred lines below its picture. */
final class Notes {
    /** The room for a line under a narrow picture, in ems. */
    private static final double LEAST_WIDTH = 28;

    private static final double LINE_HEIGHT = 1.3;
    private static final double SKIP = 0.3;

    private Notes() {}

    static Drawing below(Drawing picture, List<Box> notes) {
        Point size = picture.size();
        Point centre = picture.corner().plus(1, new Point(size.x() / 2, size.y() + SKIP));
        List<Drawing.Element> parts = new ArrayList<>(picture.parts());
        for (Box note : notes) {
            for (Box line : lines(note, Math.max(LEAST_WIDTH, size.x()) / Drawing.SMALL)) {
                centre = centre.plus(LINE_HEIGHT, new Point(0, 1));
                parts.add(Drawing.Label.note(line, centre));
            }
        }
        return new Drawing(List.copyOf(parts));
    }

    /** A line may end after a space in the text, and nowhere within a formula. */
    private static List<Box> lines(Box note, double width) {
        List<Box> lines = new ArrayList<>();
        Box line = Box.EMPTY;
        for (Box word : words(note)) {
            if (!line.equals(Box.EMPTY) && line.width() + word.width() > width) {
                lines.add(line);
                line = Box.EMPTY;
            }
            line = Box.row(line, word);
        }
        lines.add(line);
        return lines;
    }

    /** The pieces of a note, each up to the end of the next text that ends in a space. */
    private static List<Box> words(Box note) {
        List<Box> words = new ArrayList<>();
        Box word = Box.EMPTY;
        for (Box item : note instanceof Box.Row row ? row.items() : List.of(note)) {
            word = Box.row(word, item);
            if (item instanceof Box.Glyph glyph
                    && glyph.is(Box.Role.TEXT)
                    && glyph.text().endsWith(" ")) {
                words.add(word);
                word = Box.EMPTY;
            }
        }
        words.add(word);
        return words;
    }
}
