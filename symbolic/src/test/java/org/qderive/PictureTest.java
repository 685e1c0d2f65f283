package org.qderive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.document.Drawing;
import org.qderive.exposition.Diagrams;
import org.qderive.failure.TooLargeException;
import org.qderive.model.file.Source;
import org.qderive.theory.Theories;
import org.qderive.work.Work;
import org.xml.sax.InputSource;

/** Diagrams, plots and pages: that they show the model, that their readers take them, and that a user's text stays text. */
class PictureTest {
    private static final String ODD = "<b>&amp;\"\\N\\input{x}%";
    private static final Qderive NAMED = Models.modulated(
            "[1, 3]", "[4, 2]", "[[0, 1], [2, 0]]", "phases: ['" + ODD + "', b]", "title: '" + ODD + "'");

    static List<Qderive> models() {
        return Stream.concat(
                        Stream.of(NAMED, Qderive.kendall("M/M/c/K"), Qderive.kendall("M/D/1")),
                        Stream.of(
                                        "batch-arrivals",
                                        "set-up-times",
                                        "loss-system",
                                        "repairable-pair",
                                        "semi-markov",
                                        "open-network",
                                        "closed-network",
                                        "two-types")
                                .map(name -> Qderive.read(Path.of("../examples", name + ".yaml"))))
                .toList();
    }

    private static org.w3c.dom.Element xml(String text) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(text)))
                .getDocumentElement();
    }

    /** The arrows as "from rate to", read back from the DOT. */
    private static List<String> arrows(Qderive model) {
        String dot = model.diagram(Format.DOT);
        Map<String, String> names = Pattern.compile("(?m)^  (n\\d+) \\[label=\"(.*)\", shape")
                .matcher(dot)
                .results()
                .collect(Collectors.toMap(node -> node.group(1), node -> node.group(2)));
        return Pattern.compile("(n\\d+) -> (n\\d+) \\[label=\"(.*)\"")
                .matcher(dot)
                .results()
                .map(arrow -> names.get(arrow.group(1)) + " [" + arrow.group(3) + "] " + names.get(arrow.group(2)))
                .toList();
    }

    @Test
    void aDiagramHasTheModelsRates() {
        assertThat(arrows(Qderive.kendall("M/M/2/3")))
                .containsExactlyInAnyOrder("0 [λ] 1", "1 [λ] 2", "2 [λ] 3", "1 [μ] 0", "2 [2μ] 1", "3 [2μ] 2");
        assertThat(arrows(Qderive.kendall("M/M/c/K"))).contains("n [min(n,c) μ] ⋯", "K [c μ] ⋯");
        assertThat(arrows(Qderive.parse(KindsTest.SET_UP)))
                .contains("1,1 [μ] 0,0", "1,0 [θ] 1,1", "⋯ [μ] 2,1")
                .noneMatch(arrow -> arrow.contains("0,1"));
        assertThat(arrows(Qderive.parse("{kind: modulated, arrival: 5, service: m, capacity: 1000}")))
                .contains("2 [5] ⋯", "⋯ [3] 2", "999 [999] ⋯", "1000 [1000] 999")
                .hasSize(10);
        assertThat(arrows(Qderive.parse("{kind: network, nodes: [{service: mu, arrival: a}], routing: [[1/3]]}")))
                .containsExactlyInAnyOrder("in [a] 1: μ", "1: μ [1/3] 1: μ", "1: μ [2/3] out");
    }

    @Test
    void aPictureNobodyCouldReadIsRefusedButItsGraphIsNot() {
        Qderive large =
                Qderive.parse("{kind: rules, variables: {a: 0..300}, transitions: [{rate: 1, set: {a: a + 1}}]}");
        assertThatThrownBy(() -> large.diagram(Format.SVG))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("--format dot");
        assertThat(arrows(large)).hasSize(300);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("models")
    void aPageIsWellFormedAndLoadsNothing(Qderive model) throws Exception {
        String html = model.derive(Format.HTML);
        org.w3c.dom.Element body = xml(
                html.substring(html.indexOf("<body>"), html.indexOf("</html>")).replace("<wbr>", ""));
        assertThat(body.getElementsByTagName("svg").getLength()).isPositive();
        assertThat(body.getElementsByTagName("math").getLength()).isGreaterThan(10);
        assertThat(html)
                .doesNotContain("<script", "src=", "url(", "<link", "<b>")
                .doesNotContainPattern("href=\"[^#]");
    }

    @Test
    void svgKeepsAUsersText() throws Exception {
        assertThat(xml(NAMED.diagram(Format.SVG)).getTextContent()).contains(ODD);
        assertThat(xml(NAMED.table(List.of("x=1:3:1"), "x L")
                                .logarithmic(true, true)
                                .render(Format.SVG))
                        .getTextContent())
                .contains(ODD, "x\u200aL");
    }

    @Test
    void graphvizKeepsAUsersText(@TempDir Path folder) throws Exception {
        Peers.require(folder, "dot", "-V");
        Files.writeString(folder.resolve("d.dot"), NAMED.diagram(Format.DOT));
        assertThat(xml(Peers.run(folder, "dot", "-Tsvg", "d.dot").replaceFirst("(?s)<!DOCTYPE.*?>", ""))
                        .getTextContent())
                .contains(ODD + ",0");
    }

    @Test
    void fragmentsAndPicturesShareOnePaper(@TempDir Path folder) throws Exception {
        Peers.require(folder, "kpsewhich", "pgfplots.sty");
        Table table = NAMED.table(List.of("x=1:3:1"), "x L", "G(x)").logarithmic(false, true);
        String paper =
                "\\documentclass{article}\\usepackage[margin=25mm,landscape]{geometry}\\usepackage{amsmath,booktabs,graphicx,pgfplots}\\begin{document}\n"
                        + Models.COMPLEX.derive(Format.LATEX_FRAGMENT) + Models.SYMBOLIC.derive(Format.LATEX_FRAGMENT)
                        + table.render(Format.LATEX_FRAGMENT) + table.render(Format.PGFPLOTS)
                        + models().stream()
                                .map(model -> "\n\n" + model.diagram(Format.LATEX_FRAGMENT))
                                .collect(joining())
                        + Models.SYMBOLIC.diagram(Format.TIKZ) + "\\end{document}";
        Peers.assertCompiles(paper, folder);
        assertThat(Peers.assertCompiles(paper, folder)).doesNotContain("undefined", "multiply");
    }

    @Test
    void aPlotSetsItsScriptsAndKeepsItsTitle() throws Exception {
        String plot = Models.modulated("[1, 3]", "[4, 2]", "[[0, 1], [2, 0]]", "title: load 𝜌")
                .table(List.of("m=0:3:1"), "p(1,m)", "Lq")
                .render(Format.SVG);
        assertThat(xml(plot).getTextContent()).contains("load 𝜌", "p1,m").doesNotContain("_", "{");
        assertThat(plot).contains("font-size=\"72%\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3/2 + x/10^9", "-7 + x/10^20", "10^9 + x", "5 + 0 x", "10^200 + 0 x", "x/10^200"})
    void aNearlyFlatCurveCompiles(String curve, @TempDir Path folder) throws Exception {
        Peers.require(folder, "kpsewhich", "pgfplots.sty");
        String plot = Models.TWO_PHASE.table(List.of("x=1:3:1"), curve).render(Format.PGFPLOTS);
        assertThat(Peers.assertCompiles(
                        "\\documentclass{article}\\usepackage[margin=1cm]{geometry}\\usepackage{amsmath,pgfplots}\\begin{document}\n"
                                + plot + "\\end{document}",
                        folder))
                .contains("Output written");
    }

    @Test
    void aNearlyFlatCurveIsDrawnFromARoundNumber() {
        assertThat(Models.TWO_PHASE.table(List.of("x=1:3:1"), "3/2 + x/10^9").render(Format.PGFPLOTS))
                .contains(" - 1.5$}", "(1.0,1.0E-9)", "(3.0,3.0E-9)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"impatient-customers", "batch-arrivals", "map-ph-1", "bulk-service", "loss-system"})
    void aPageHasItsDiagramAtFullSizeWithNoArrowThroughALabel(String name) {
        Source source = new Source(Models.example(name).text(), name, List.of());
        List<Drawing.Part> parts = Diagrams.figure(Theories.study(source, new Work()))
                .orElseThrow()
                .drawing()
                .parts();
        assertThat(parts)
                .filteredOn(part -> part instanceof Drawing.Label label && label.small())
                .isNotEmpty()
                .noneMatch(label -> parts.stream()
                        .filter(Drawing.Arrow.class::isInstance)
                        .flatMap(arrow -> arrow.extent().stream())
                        .anyMatch(point -> ((Drawing.Label) label).covers(point, 0)));
    }
}
