package org.qderive.document;

import java.util.List;
import org.qderive.math.algebra.Vectors;

/**
 * A directed graph with labelled nodes and arrows, and a place for each node. Places are in steps from one node to its
 * neighbour, with y downwards.
 *
 * @param caption what the nodes and the labels of the arrows stand for, as plain text
 * @param notes sentences without which the picture would mislead. They are part of it, since not every format has a caption.
 */
public record Diagram(String caption, List<Node> nodes, List<Arrow> arrows, List<Box> notes) {
    /** What is drawn around a node's label. */
    public enum Outline {
        ROUND,
        SQUARE,
        NONE
    }

    public record Node(Box label, Outline outline, Point place) {}

    /** An arrow between two nodes, which are counted from 0. */
    public record Arrow(int from, int to, Box label) {}

    /** The same diagram with its rows as columns. */
    public Diagram upright() {
        return new Diagram(
                caption,
                Vectors.map(
                        nodes, node -> new Node(node.label, node.outline, new Point(node.place.y(), node.place.x()))),
                arrows,
                notes);
    }
}
