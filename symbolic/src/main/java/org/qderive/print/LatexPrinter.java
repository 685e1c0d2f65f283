package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.qderive.document.Box;
import org.qderive.document.Document;

/**
 * Writes a document for pdflatex. It needs only the packages of Debian's texlive-latex-recommended, and shows its
 * figures where TikZ is there too.
 */
public final class LatexPrinter {
    /** The widest formula, in ems, that leaves room on its line for the equation's number. */
    private static final double DISPLAY_WIDTH = 38;

    private static final int ROWS_A_PAGE = 36;
    private static final String PREAMBLE = """
        \\documentclass[11pt,a4paper]{article}
        \\usepackage[margin=25mm]{geometry}
        \\usepackage{amsmath,booktabs,graphicx}
        \\IfFileExists{tikz.sty}{\\usepackage{tikz}}{}
        \\setlength{\\parindent}{0pt}
        """;
    private static final String MACROS = """
        \\emergencystretch=4em
        % Shrinks a table, a matrix or a figure that is wider than the given share of the line.
        \\def\\qderivefit#1#2{{\\sbox0{#2}%
          \\ifdim\\wd0>#1\\linewidth\\resizebox{#1\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi}}
        % A numbered equation that runs over as many lines and pages as it needs.
        \\def\\longequation#1{\\par\\addvspace{\\medskipamount}\\refstepcounter{equation}\\label{#1}%
          \\leftskip=3em\\rightskip=3em plus 1fil\\parfillskip=-3em\\lineskiplimit=3pt\\lineskip=3pt%
          \\binoppenalty=100\\relpenalty=950\\noindent\\hspace*{-2em}$\\displaystyle}
        \\def\\endlongequation{$\\nobreak\\hfill\\makebox[3em][r]{(\\theequation)}\\par\\addvspace{\\medskipamount}}
        """;

    /** A fragment's equations take the numbers of the paper around it, so it refers to them by their labels. */
    private final boolean fragment;

    private final String labels;

    private LatexPrinter(boolean fragment, String labels) {
        this.fragment = fragment;
        this.labels = labels;
    }

    public static String print(Document document) {
        return PREAMBLE + MACROS + "\\begin{document}\n\\begin{center}\\Large " + LatexText.escape(document.title())
                + "\\end{center}\n" + new LatexPrinter(false, "eq:").blocks(document) + "\\end{document}\n";
    }

    /** The document without preamble and title. Its labels carry a hash of its text, so that several can share a paper. */
    public static String fragment(Document document) {
        String labels = "qderive-" + Integer.toHexString(print(document).hashCode()) + ":";
        return "% Needs \\usepackage{amsmath,booktabs,graphicx}, and tikz for the figures.\n\\begingroup\n" + MACROS
                + new LatexPrinter(true, labels).blocks(document) + "\\par\\endgroup\n";
    }

    private String blocks(Document document) {
        return document.blocks().stream().map(this::block).collect(joining());
    }

    private String block(Document.Block block) {
        if (block instanceof Document.Section section) {
            return (fragment ? "\n\\subsection*{" : "\n\\section{") + LatexText.escape(section.title()) + "}\n";
        }
        if (block instanceof Document.Paragraph paragraph) {
            return paragraph.content().stream()
                    .map(inline -> inline(inline, LatexMath::breakable))
                    .collect(joining("", "", "\n"));
        }
        if (block instanceof Document.Figure figure) {
            return "\\begin{center}\\ifdefined\\tikzpicture\\qderivefit{1}{%\n"
                    + TikzPrinter.print(figure.drawing()).strip()
                    + "}\\else[This figure needs TikZ.]\\fi\\\\*[1ex]\n\\small " + LatexText.escape(figure.caption())
                    + "\\end{center}\n";
        }
        return block instanceof Document.Equation equation ? equation(equation) : table((Document.Table) block);
    }

    private String inline(Document.Inline inline, Function<Box, String> math) {
        if (inline instanceof Document.Formula formula) {
            return "$" + math.apply(formula.box()) + "$";
        }
        if (inline instanceof Document.Reference reference) {
            return fragment ? "\\eqref{" + labels + reference.number() + "}" : "(" + reference.number() + ")";
        }
        return LatexText.escape(((Document.Words) inline).text());
    }

    private String equation(Document.Equation equation) {
        Box formula = equation.formula();
        String label = labels + equation.number();
        boolean matrix = formula.parts().stream().anyMatch(Box.Grid.class::isInstance);
        if (!matrix && formula.width() > DISPLAY_WIDTH) {
            return "\\begin{longequation}{" + label + "}\n" + LatexMath.breakable(formula) + "\n\\end{longequation}\n";
        }
        String body = LatexMath.print(formula);
        return "\\begin{equation}\\label{" + label + "}\n" + (matrix ? "\\qderivefit{0.9}{$" + body + "$}" : body)
                + "\n\\end{equation}\n";
    }

    private String table(Document.Table table) {
        StringBuilder out = new StringBuilder();
        for (int start = 0; start < table.rows().size(); start += ROWS_A_PAGE) {
            out.append("\\begin{center}\\renewcommand{\\arraystretch}{1.15}\\qderivefit{1}{\\begin{tabular}{");
            out.append("c".repeat(table.header().size()))
                    .append("}\n\\toprule\n")
                    .append(row(table.header()))
                    .append("\\midrule\n");
            table.rows()
                    .subList(start, Math.min(table.rows().size(), start + ROWS_A_PAGE))
                    .forEach(row -> out.append(row(row)));
            out.append("\\bottomrule\n\\end{tabular}}\\end{center}\n");
        }
        return out.toString();
    }

    private String row(List<Document.Inline> cells) {
        return cells.stream().map(cell -> inline(cell, LatexMath::print)).collect(joining(" & ", "", " \\\\\n"));
    }
}
