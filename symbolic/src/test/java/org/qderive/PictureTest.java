package org.qderive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
import org.qderive.theory.Methods;
import org.qderive.work.Work;
import org.xml.sax.InputSource;

/** Diagrams, plots and pages: that they show the model, that their readers take them, and that a user's text stays text. */
class PictureTest {
    private static final String ODD = "<b>&amp;\"\\N\\input{x}%";
    private static final Qderive NAMED = Models.modulated(
            "[1, 3]", "[4, 2]", "[[0, 1], [2, 0]]", "phases: ['" + ODD + "', b]", "title: '" + ODD + "'");
    private static final String UP = "rate: lambda, set: {n: n + 1}";
    private static final String DOWN = "rate: mu, set: {n: n - 1}";
    private static final String RESET = "rate: xi, set: {n: 0}";

    /** This rule makes the levels 3 to 11 an ellipsis. */
    private static final String LATE = "rate: eta, when: n > 12, set: {n: n - 1}";

    private static final Qderive WITH_NOTES = rules(
            "n: 0..N",
            UP,
            DOWN,
            "rate: nu, when: n == 20, set: {n: n - 2}",
            "for: k in 9..inf, rate: a^k, set: {n: k}");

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

    private static List<String> arrows(Qderive model) {
        return Graph.of(model).written();
    }

    private static Qderive rules(String variables, String... transitions) {
        return Qderive.parse("kind: rules\nvariables: {" + variables + "}\ntransitions:\n"
                + Stream.of(transitions).map(rule -> "  - {" + rule + "}\n").collect(joining()));
    }

    private static Qderive line(String birth, String death, String capacity) {
        return Qderive.parse(
                "{kind: birth-death, birth: '%s', death: '%s', capacity: %s}".formatted(birth, death, capacity));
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
    void aJumpOverTheEdgeEndsAtAnEllipsis() {
        Qderive inventory = rules(
                "n: 0..inf, k: 0..r + Q",
                "rate: lambda, when: k > 0, set: {n: n + 1}",
                "rate: mu, set: {n: n - 1, k: k - 1}",
                "rate: nu, when: k <= r, set: {k: k + Q}");
        assertThat(arrows(inventory)).contains("0,0 [ν] ⋯", "2,2 [ν] ⋯", "⋯ [μ] 2,0", "⋯ [μ] 0,2");
        assertThat(arrows(rules("n: 0..inf", UP, "rate: nu, set: {n: n + 3}", "rate: mu, set: {n: n - 2}")))
                .contains("3 [ν] ⋯", "5 [λ + ν] ⋯", "⋯ [μ] 4", "⋯ [μ] 5");
    }

    @Test
    void anArrowIntoAnEllipsisHasTheTotalOfAFamily() {
        assertThat(arrows(rules("n: 0..inf", "for: k in 1..inf, rate: (1 - a)*a^(k - 1), set: {n: n + k}", DOWN)))
                .contains("0 [a²] ⋯", "1 [a] ⋯", "2 [1] ⋯");
        for (int last : List.of(30, 300)) {
            assertThat(arrows(rules("n: 0..inf", "for: k in 1.." + last + ", rate: a^k, set: {n: n + k}", RESET)))
                    .contains("0 [a³ + ⋯] ⋯");
        }
    }

    @Test
    void anArrowOutOfAnEllipsisHasTheRateOfTheStateThatItLeaves() {
        assertThat(arrows(rules("n: 0..inf", UP, "rate: n*xi, set: {n: 0}"))).contains("⋯ [n ξ] 0");
        assertThat(arrows(rules("n: 0..inf", UP, "for: k in 1..n, rate: k, set: {n: n - k}")))
                .contains("⋯ [n] 0", "⋯ [n − 2] 2");
        assertThat(arrows(rules("n: 0..inf", UP, "for: k in 1..inf, rate: 1/2^k, set: {n: 0}")))
                .contains("1 [1] 0", "⋯ [1] 0");
    }

    @Test
    void aLatticeIsDrawnWhereItsStatesAre() {
        assertThat(Graph.of(rules("n: 10..inf", UP, "rate: xi, set: {n: 10}")).nodes())
                .containsExactlyInAnyOrder("10", "11", "12", "⋯");
        assertThat(arrows(rules(
                        "n: 0..inf, s: 1..k",
                        "rate: a, set: {s: s + 1}",
                        "rate: b, when: s == k, set: {s: 1, n: n + 1}")))
                .contains("0,3 [b] 1,1");
        assertThat(Graph.of(rules("n: 0..inf, m: 0..inf", UP)).nodes())
                .containsExactlyInAnyOrder("0,0", "1,0", "2,0", "⋯");
    }

    @Test
    void aNoteNamesARuleThatHasNoArrow() {
        assertThat(Graph.of(rules("n: 0..inf", UP, DOWN, LATE, "rate: 5, when: n == 7, set: {n: n - 1}"))
                        .notes())
                .isEqualTo("Not shown: 5 (n → n − 1 if n = 7).");
        assertThat(Graph.of(rules("n: 0..inf", UP, RESET, "rate: nu, when: n == 20, set: {n: n + 5}"))
                        .notes())
                .isEqualTo("Not shown: ν (n → n + 5 if n = 20).");
        assertThat(Graph.of(rules("n: 0..2", UP, DOWN, "rate: nu, when: n == 2, set: {n: 2}"))
                        .notes())
                .isEqualTo("Not shown: ν (n → 2 if n = 2).");
        assertThat(Graph.of(rules("n: 0..inf", UP, DOWN, LATE)).notes()).isEmpty();
    }

    @Test
    void aNoteGivesLongRulesByTheirLines() {
        String sum = "a + b + c + d + e + f + g + h + i + j + k + l + m + o + p";
        Qderive model = rules(
                "n: 0..2",
                UP,
                "rate: " + sum + ", set: {n: n}",
                "rate: nu, when: n < 0 or n < -1 or n < -2 or n < -3 or n < -4, set: {n: 0}");
        assertThat(Graph.of(model).notes()).isEqualTo("Not shown: a rule at line 5, ν (line 6).");
    }

    @Test
    void aNoteNamesARateThatHasNoArrow() {
        assertThat(Graph.of(rules("n: 0..inf", UP, LATE, "rate: 'if(n == 7, nu, mu)', set: {n: n - 1}"))
                        .notes())
                .isEqualTo("Not shown: what depends on ν.");
        assertThat(Graph.of(Models.modulated("1", "[2, 'if(m == 8, 3, 0)']", "[[0, 1], [1, 0]]", "capacity: 20"))
                        .notes())
                .isEqualTo("Not shown: moves such as 3 (2,8 → 2,7).");
    }

    @Test
    void everyFormatHasTheNotes() throws Exception {
        assertThat(Graph.of(WITH_NOTES).notes()).startsWith("For N = 3. Not shown: ν");
        assertThat(xml(WITH_NOTES.diagram(Format.SVG)).getTextContent()).containsPattern("Not.shown:.ν");
        for (Format format : List.of(Format.TIKZ, Format.LATEX, Format.LATEX_FRAGMENT)) {
            assertThat(WITH_NOTES.diagram(format)).contains("\\text{Not shown: }\\nu");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "N"})
    void aDiagramInDiscreteTimeSaysSo(String bound) {
        Qderive model = Qderive.parse("{kind: rules, time: discrete, variables: {n: 0.." + bound
                + "}, transitions: [{probability: a, set: {n: n + 1}}]}");
        assertThat(model.diagram(Format.DOT))
                .contains("probabilities", "a state stays as it is")
                .doesNotContain("rate");
    }

    @Test
    void aGeneralStateHasTheGuardsOfItsRules() {
        Graph star = Graph.of(rules(
                "a: 0..inf, b: 0..inf, c: 0..inf",
                "for: k in 1..inf, rate: q^k, set: {a: a + k}",
                "rate: mu, when: b == 0, set: {a: a - 1}",
                "rate: nu, when: b > 0, set: {a: a - 1}"));
        assertThat(star.written())
                .containsExactly("a,b,c [q^k for k ≥ 1] a + k,b,c", "a,b,c [μ if b = 0, ν if b > 0] a − 1,b,c");
        assertThat(star.notes()).isEqualTo("Only the moves out of a,b,c are drawn.");
    }

    @Test
    void aGeneralLevelStandsForAllThatAreLeftOut() {
        assertThat(arrows(line("1", "if(n == 5, nu, mu)", "inf"))).contains("n [{μ if n ≠ 5; ν if n = 5}] ⋯");
        assertThat(arrows(line("1", "if(n > 3, 1/(n - 3), 7)", "inf"))).anyMatch(arrow -> arrow.contains("7 if n ≤ 3"));
        assertThat(arrows(Qderive.kendall("M/M/10"))).contains("n [min(n,10) μ] ⋯");
        assertThat(arrows(Qderive.kendall("M/M/3"))).contains("n [3μ] ⋯");
    }

    @Test
    void aLineEndsWhereNothingIsBorn() {
        assertThat(Graph.of(line("max(10 - n, 0)", "mu", "20")).nodes())
                .contains("10")
                .doesNotContain("20");
        assertThat(arrows(line("max(10 - n, 0)", "mu", "inf"))).contains("⋯ [1] 10");
        assertThat(Graph.of(line("9 - n", "mu", "K")).notes()).isEqualTo("For K ≥ 9.");
    }

    @Test
    void aStationNamesWhatItLacks() {
        assertThat(Graph.of(Qderive.kendall("M/G/c/c")).notes()).isEqualTo("Not shown: the capacity, c.");
        Qderive away = Qderive.parse("{kind: mg1, arrival: 1, service: general(b), vacation: general(v)}");
        assertThat(Graph.of(away).notes()).isEqualTo("Not shown: the server's vacations.");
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
                        + Models.SYMBOLIC.diagram(Format.TIKZ) + "\n\n" + WITH_NOTES.diagram(Format.TIKZ) + "\n\n"
                        + rules("n: 0..inf", "for: k in 1..30, rate: a^k, set: {n: n + k}", RESET)
                                .diagram(Format.TIKZ) + "\\end{document}";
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
    @ValueSource(
            strings = {
                "impatient-customers",
                "batch-arrivals",
                "map-ph-1",
                "bulk-service",
                "loss-system",
                "resets/catastrophes",
                "resets/geometric-batches"
            })
    void aPageHasItsDiagramAtFullSizeWithNoArrowThroughALabel(String name) {
        Source source = new Source(Models.example(name).text(), name, List.of());
        List<Drawing.Element> parts = Diagrams.figure(Methods.study(source, new Work()))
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
