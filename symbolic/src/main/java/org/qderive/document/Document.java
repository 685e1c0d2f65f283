package org.qderive.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A derivation or a report. Its title and words are plain text, which a printer must escape. */
public record Document(String title, List<Block> blocks) {
    public sealed interface Block {}

    public record Section(String title) implements Block {}

    public record Paragraph(List<Inline> content) implements Block {}

    /**
     * A displayed equation.
     *
     * @param number counted from 1 through the document
     */
    public record Equation(int number, Box formula) implements Block {}

    public record Table(List<Inline> header, List<List<Inline>> rows, List<Inline> caption) implements Block {}

    /** A picture, which text leaves out. */
    public record Figure(Drawing drawing, String caption) implements Block {}

    public sealed interface Inline {}

    public record Words(String text) implements Inline {}

    public record Formula(Box box) implements Inline {}

    /** A mention of an earlier equation. */
    public record Reference(int number) implements Inline {}

    /** This document with one more block at the end of its first section. */
    public Document withInFirstSection(Block block) {
        List<Block> longer = new ArrayList<>(blocks);
        longer.add(
                IntStream.range(1, blocks.size())
                        .filter(k -> blocks.get(k) instanceof Section)
                        .findFirst()
                        .orElse(blocks.size()),
                block);
        return new Document(title, List.copyOf(longer));
    }
}
