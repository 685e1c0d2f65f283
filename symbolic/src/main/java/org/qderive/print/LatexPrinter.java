package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Drawing;
import org.qderive.math.algebra.Vectors;

/**
 * Writes a document for pdflatex. It needs only the packages of Debian's texlive-latex-recommended, and shows its
 * figures where TikZ is there too.
 */
public final class LatexPrinter {
    /** The widest formula, in ems, that leaves room on its line for the equation's number. */
    private static final double DISPLAY_WIDTH = 38;

    /** The same for one column of two, which a fragment may have to fit. */
    private static final double COLUMN_WIDTH = 22;

    /** What the margins of an equation that runs over several lines take, in ems. */
    private static final double MARGINS = 5;

    private static final int ROWS_A_PAGE = 36;
    private static final Pattern DECIMAL = Pattern.compile("(-?[0-9]+)((?:\\.[0-9]+)?)");
    private static final String PREAMBLE = """
        \\documentclass[11pt,a4paper]{article}
        \\usepackage[margin=25mm]{geometry}
        \\usepackage{amsmath,booktabs,graphicx}
        \\IfFileExists{tikz.sty}{\\usepackage{tikz}}{}
        \\setlength{\\parindent}{0pt}
        """;
    private static final String MACROS = """
        \\emergencystretch=4em
        % Shrinks a table or a matrix that is wider than the given share of the line.
        \\def\\qderivefit#1#2{{\\sbox0{#2}%
          \\ifdim\\wd0>#1\\linewidth\\resizebox{#1\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi}}
        % A figure and its caption. It keeps its size, and spans both columns if it is too wide for one.
            \\def\\qderivecentred#1{\\begin{center}\\makebox[\\linewidth]{\\usebox0}\\\\*[1ex]\\small#1\\end{center}}
            \\def\\qderivefigure#1#2{{\\sbox0{\\ifdefined\\tikzpicture#1\\else[This figure needs TikZ.]\\fi}%
              \\ifnum\\ifdim\\wd0>\\linewidth\\ifdim\\textwidth>1.5\\linewidth1\\fi\\fi0>0
              \\begin{figure*}\\sbox0{#1}\\qderivecentred{#2}\\end{figure*}\\else\\qderivecentred{#2}\\fi}}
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

    /** A drawing on a page of its own size, to be included in a paper. */
    public static String cropped(Drawing drawing) {
        return """
            \\documentclass[11pt]{article}
            \\usepackage{amsmath,tikz}
            \\hoffset=-1in \\voffset=-1in
            \\begin{document}
            \\fboxrule=0pt \\sbox0{\\fbox{%%
            %s}}
            \\pdfpagewidth=\\wd0 \\pdfpageheight=\\dimexpr\\ht0+\\dp0\\relax
            \\shipout\\box0
            \\end{document}
            """.formatted(TikzPrinter.print(drawing).strip());
    }

    /** The document without preamble and title. Its labels carry a hash of its text, so that several can share a paper. */
    public static String fragment(Document document) {
        String labels = "qderive-" + Integer.toHexString(print(document).hashCode()) + ":";
        return "% Needs \\usepackage{amsmath,booktabs,graphicx}, and tikz for the figures.\n\\begingroup\n" + MACROS
                + new LatexPrinter(true, labels).blocks(document) + "\\par\\endgroup\n";
    }

    private double width() {
        return fragment ? COLUMN_WIDTH : DISPLAY_WIDTH;
    }

    private String breakable(Box formula) {
        return LatexMath.breakable(formula, width() - MARGINS);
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
                    .map(inline -> inline(inline, this::breakable))
                    .collect(joining("", "", "\n"));
        }
        if (block instanceof Document.Figure figure) {
            return "\\qderivefigure{%\n" + TikzPrinter.print(figure.drawing()).strip() + "}\n{"
                    + LatexText.escape(figure.caption()) + "}\n";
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
        if (!matrix && formula.width() > width()) {
            return "\\begin{longequation}{" + label + "}\n" + breakable(formula) + "\n\\end{longequation}\n";
        }
        String body = LatexMath.print(formula);
        return "\\begin{equation}\\label{" + label + "}\n" + (matrix ? "\\qderivefit{0.85}{$" + body + "$}" : body)
                + "\n\\end{equation}\n";
    }

    private String table(Document.Table table) {
        StringBuilder out = new StringBuilder();
        for (int start = 0; start < table.rows().size(); start += ROWS_A_PAGE) {
            out.append("\\begin{center}\\renewcommand{\\arraystretch}{1.15}\\qderivefit{1}{\\begin{tabular}{");
            out.append("c".repeat(table.header().size()))
                    .append("}\n\\toprule\n")
                    .append(row(table.header(), List.of()))
                    .append("\\midrule\n");
            List<List<Document.Inline>> page =
                    table.rows().subList(start, Math.min(table.rows().size(), start + ROWS_A_PAGE));
            page.forEach(row -> out.append(row(row, page)));
            out.append("\\bottomrule\n\\end{tabular}}")
                    .append(
                            table.caption().isEmpty()
                                    ? ""
                                    : "\\\\*[1ex]\n\\small " + block(new Document.Paragraph(table.caption())))
                    .append("\\end{center}\n");
        }
        return out.toString();
    }

    private String row(List<Document.Inline> cells, List<List<Document.Inline>> page) {
        return String.join(" & ", Vectors.of(cells.size(), j -> inline(cells.get(j), box -> aligned(box, j, page))))
                + " \\\\\n";
    }

    /** A plain decimal with room on either side for the longest in its column, so that the points line up. */
    private static String aligned(Box cell, int column, List<List<Document.Inline>> page) {
        String figure = LatexMath.print(cell);
        Matcher own = DECIMAL.matcher(figure);
        if (!own.matches()) {
            return figure;
        }
        List<MatchResult> all = page.stream()
                .flatMap(row -> row.get(column) instanceof Document.Formula other
                        ? Stream.of(DECIMAL.matcher(LatexMath.print(other.box())))
                        : Stream.empty())
                .filter(Matcher::matches)
                .map(Matcher::toMatchResult)
                .toList();
        IntFunction<String> longest = part -> all.stream()
                .map(other -> other.group(part))
                .max(Comparator.comparingInt(String::length))
                .orElse(own.group(part));
        return phantom(longest.apply(1)
                        .substring(
                                0,
                                Math.max(
                                        0,
                                        longest.apply(1).length() - own.group(1).length())))
                + (figure.startsWith("-") ? "{" + figure + "}" : figure)
                + phantom(longest.apply(2)
                        .substring(
                                Math.min(own.group(2).length(), longest.apply(2).length())));
    }

    private static String phantom(String digits) {
        return digits.isEmpty() ? "" : "\\phantom{" + digits + "}";
    }
}
