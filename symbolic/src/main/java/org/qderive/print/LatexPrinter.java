package org.qderive.print;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qderive.document.Box;
import org.qderive.document.Document;

/** Writes a document for pdflatex, with only the packages of Debian's texlive-latex-recommended. */
public final class LatexPrinter {
    /** The widest formula, in ems, that leaves room on its line for the equation's number. */
    private static final double DISPLAY_WIDTH = 38;

    private static final int ROWS_A_PAGE = 36;
    private static final String PREAMBLE = """
            \\documentclass[11pt,a4paper]{article}
            \\usepackage[margin=25mm]{geometry}
            \\usepackage{amsmath,booktabs,graphicx}
            \\emergencystretch=4em
            % Shrinks a table or a matrix that is wider than the given share of the line.
            \\newsavebox{\\fitbox}
            \\newcommand{\\fit}[2]{\\sbox{\\fitbox}{#2}%
              \\ifdim\\wd\\fitbox>#1\\linewidth\\resizebox{#1\\linewidth}{!}{\\usebox{\\fitbox}}\\else\\usebox{\\fitbox}\\fi}
            % A numbered equation that runs over as many lines and pages as it needs.
            \\newenvironment{longequation}[1]{\\par\\addvspace{\\medskipamount}\\refstepcounter{equation}\\label{#1}%
              \\leftskip=3em\\rightskip=3em plus 1fil\\parfillskip=-3em\\lineskiplimit=3pt\\lineskip=3pt%
              \\binoppenalty=100\\relpenalty=950\\noindent\\hspace*{-2em}$\\displaystyle}%
              {$\\nobreak\\hfill\\makebox[3em][r]{(\\theequation)}\\par\\addvspace{\\medskipamount}}
            \\setlength{\\parindent}{0pt}
            \\begin{document}
            """;

    private LatexPrinter() {}

    public static String print(Document document) {
        StringBuilder out = new StringBuilder(PREAMBLE);
        out.append("\\begin{center}\\Large ")
                .append(LatexText.escape(document.title()))
                .append("\\end{center}\n");
        document.blocks().forEach(block -> out.append(block(block)));
        return out.append("\\end{document}\n").toString();
    }

    private static String block(Document.Block block) {
        if (block instanceof Document.Section section) {
            return "\n\\section{" + LatexText.escape(section.title()) + "}\n";
        }
        if (block instanceof Document.Paragraph paragraph) {
            return paragraph.content().stream()
                    .map(inline -> inline(inline, LatexMath::breakable))
                    .collect(Collectors.joining("", "", "\n"));
        }
        return block instanceof Document.Equation equation ? equation(equation) : table((Document.Table) block);
    }

    private static String inline(Document.Inline inline, Function<Box, String> math) {
        if (inline instanceof Document.Formula formula) {
            return "$" + math.apply(formula.box()) + "$";
        }
        return inline instanceof Document.Reference reference
                ? "(" + reference.number() + ")"
                : LatexText.escape(((Document.Words) inline).text());
    }

    private static String equation(Document.Equation equation) {
        Box formula = equation.formula();
        String label = "eq:" + equation.number();
        boolean matrix = formula.parts().stream().anyMatch(Box.Grid.class::isInstance);
        if (!matrix && formula.width() > DISPLAY_WIDTH) {
            return "\\begin{longequation}{" + label + "}\n" + LatexMath.breakable(formula) + "\n\\end{longequation}\n";
        }
        String body = LatexMath.print(formula);
        return "\\begin{equation}\\label{" + label + "}\n" + (matrix ? "\\fit{0.9}{$" + body + "$}" : body)
                + "\n\\end{equation}\n";
    }

    private static String table(Document.Table table) {
        StringBuilder out = new StringBuilder();
        for (int start = 0; start < table.rows().size(); start += ROWS_A_PAGE) {
            out.append("\\begin{center}\\renewcommand{\\arraystretch}{1.15}\\fit{1}{\\begin{tabular}{");
            out.append("c".repeat(table.header().size()))
                    .append("}\n\\toprule\n")
                    .append(row(table.header()))
                    .append("\\midrule\n");
            table.rows().stream().skip(start).limit(ROWS_A_PAGE).forEach(row -> out.append(row(row)));
            out.append("\\bottomrule\n\\end{tabular}}\\end{center}\n");
        }
        return out.toString();
    }

    private static String row(List<Document.Inline> cells) {
        return cells.stream()
                .map(cell -> inline(cell, LatexMath::print))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }
}
