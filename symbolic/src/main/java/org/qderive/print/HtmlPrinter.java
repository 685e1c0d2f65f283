package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.qderive.document.Document;

/** Writes a document as one page that loads nothing and runs nothing. */
public final class HtmlPrinter {
    private static final String HEAD = """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="color-scheme" content="light dark">
        <style>
        body { max-width: 48em; margin: 2em auto; padding: 0 1em; line-height: 1.5; overflow-wrap: anywhere;
          font-family: "Latin Modern Roman", "STIX Two Text", Cambria, serif; font-size: 18px }
        math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math }
        h1 { font-size: 1.6em; font-weight: normal; text-align: center }
        h2 { font-size: 1.2em; margin-top: 1.6em }
        a { color: inherit; text-decoration: none }
        .equation { display: flex; align-items: center; gap: 1em }
        .equation > div { flex: 1; min-width: 0; padding: 0.3em 0; text-align: center; overflow: auto hidden }
        .equation > div > math { margin: 0.2em 0 }
        .equation > span { white-space: nowrap }
        .equation:target { background: #8882 }
        .word { padding: 0 0.08em }
            :is(msub, msup, msubsup, munder, munderover) > :not(:first-child) mo[form] { margin: 0 -0.2em }
        .matrix { border: solid; border-width: 0 1px; border-radius: 0.6em; padding: 0 0.2em; margin: 0 0.15em }
        figure { margin: 1em 0; text-align: center; overflow-x: auto; break-inside: avoid }
        figcaption { font-size: 0.9em }
        svg { display: block; margin: auto }
        table { margin: auto; border-collapse: collapse; border: solid; border-width: 2px 0; white-space: nowrap }
        th { border-bottom: 1px solid; font-weight: normal }
        th, td { padding: 0.15em 0.7em }
        </style>
        """;

    private HtmlPrinter() {}

    public static String print(Document document) {
        String title = Markup.escape(document.title());
        StringBuilder out = new StringBuilder(
                HEAD + Markup.element("title", title) + "\n</head>\n<body>\n" + Markup.element("h1", title) + "\n");
        int sections = 0;
        for (Document.Block block : document.blocks()) {
            out.append(
                            block instanceof Document.Section section
                                    ? Markup.element("h2", ++sections + ". " + Markup.escape(section.title()))
                                    : block(block))
                    .append('\n');
        }
        return out.append("</body>\n</html>\n").toString();
    }

    private static String block(Document.Block block) {
        if (block instanceof Document.Paragraph paragraph) {
            return Markup.element(
                    "p", paragraph.content().stream().map(HtmlPrinter::inline).collect(joining()));
        }
        if (block instanceof Document.Equation equation) {
            return "<div class=\"equation\" id=\"eq" + equation.number() + "\">"
                    + Markup.element("div", MathMl.print(equation.formula(), true))
                    + Markup.element("span", "(" + equation.number() + ")") + "</div>";
        }
        if (block instanceof Document.Figure figure) {
            return Markup.element(
                    "figure", SvgPrinter.print(figure) + Markup.element("figcaption", Markup.escape(figure.caption())));
        }
        Document.Table table = (Document.Table) block;
        return Markup.element(
                "figure",
                Markup.element(
                                "table",
                                row("th", table.header())
                                        + table.rows().stream()
                                                .map(row -> row("td", row))
                                                .collect(joining()))
                        + (table.caption().isEmpty()
                                ? ""
                                : Markup.element("figcaption", block(new Document.Paragraph(table.caption())))));
    }

    private static String row(String cell, List<Document.Inline> contents) {
        return "\n"
                + Markup.element(
                        "tr",
                        contents.stream()
                                .map(content -> Markup.element(cell, inline(content)))
                                .collect(joining()));
    }

    private static String inline(Document.Inline inline) {
        if (inline instanceof Document.Formula formula) {
            return MathMl.print(formula.box(), false);
        }
        return inline instanceof Document.Reference reference
                ? "<a href=\"#eq" + reference.number() + "\">(" + reference.number() + ")</a>"
                : Markup.escape(((Document.Words) inline).text());
    }
}
