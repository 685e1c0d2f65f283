package org.qderive;

/** The forms that output can take. Each method that takes one says which it can print. */
public enum Format {
    TEXT,
    JSON,
    CSV,

    /** A whole document for pdflatex. */
    LATEX,

    /** LaTeX with no preamble and no title, for {@code \input}. Its first line names the packages that it needs. */
    LATEX_FRAGMENT,

    /** One page that needs no network, with MathML and inline SVG. */
    HTML,

    /** Code for Mathematica, or for Symja. */
    WOLFRAM,

    /** A Python program for SymPy. */
    SYMPY,

    SVG,

    /** A {@code tikzpicture}. */
    TIKZ,

    /** A {@code tikzpicture} that needs pgfplots. */
    PGFPLOTS,

    /** A graph for Graphviz. */
    DOT
}
