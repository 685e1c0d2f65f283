package org.qderive.document;

import java.util.List;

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

    public record Table(List<Inline> header, List<List<Inline>> rows) implements Block {}

    public sealed interface Inline {}

    public record Words(String text) implements Inline {}

    public record Formula(Box box) implements Inline {}

    /** A mention of an earlier equation. */
    public record Reference(int number) implements Inline {}
}
