package org.qderive.consistency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qderive.Qderive;
import org.qderive.check.PaperReport;
import org.qderive.math.algebra.Vectors;

/** What a paper says round a step does not make the step true. */
class ProseProperties {
    /** A true step for some model, and its range. */
    record Step(String model, String left, String right, String range) {
        String written(String slip) {
            return "\\[ " + left + " = " + slip.replace("X", right) + range + " \\]";
        }
    }

    private static final List<Step> STEPS = List.of(
            new Step("M/M/1", "\\mu p_1", "\\lambda p_0", ""),
            new Step("M/M/1", "(\\lambda + \\mu) p_n", "\\lambda p_{n-1} + \\mu p_{n+1}", ", \\quad n \\ge 1"),
            new Step("M/M/1", "p_n", "(1 - \\rho)\\rho^n", ", \\quad n = 0,1,..."),
            new Step("M/M/1", "p(n)", "(1 - \\rho)\\rho^n", ""),
            new Step("M/M/1", "\\sum_{n=k}^\\infty p_n", "\\rho^k", ""),
            new Step("M/M/1", "L", "\\frac{\\rho}{1 - \\rho}", ""),
            new Step("M/M/1", "W_q", "\\frac{\\lambda}{\\mu(\\mu - \\lambda)}", ""),
            new Step("M/M/1/K", "\\mu p_K", "\\lambda p_{K-1}", ""),
            new Step("M/M/1/K", "p_n", "\\rho^n p_0", ", \\quad 0 \\le n \\le K"),
            new Step("M/M/2", "2\\mu p_{n+1}", "\\lambda p_n", ", \\quad n \\ge 1"));

    /** Each is false, but most vanish in a case that some remark names. */
    private static final List<String> SLIPS = List.of(
            "2(X)",
            "X + \\lambda",
            "(X)\\lambda",
            "(X)\\mu/\\lambda",
            "(X)(1 + \\lambda)",
            "(X)\\mu",
            "(X)k",
            "(X)2^n",
            "X + 10^{-40}");

    private static final List<String> REMARKS = List.of(
            "This is classical.",
            "See Section 3, and so on ... for more.",
            "The case $\\lambda = 0$ is trivial.",
            "If $\\lambda > \\mu$ the queue is unstable.",
            "Let $w = 7$ be the width of the page.",
            "\\section{An example} Take $k = 1$. \\section{The general case}",
            "\\section{Figures} Let $\\lambda = 1$ and $\\mu = 1$. \\section{Theory}",
            "% Suppose $\\lambda = 1$.\n");

    /** These may excuse a step. */
    private static final List<String> ASIDES = List.of(
            "The case $\\lambda = \\mu$ is simple.",
            "For $n = 0$ this is plain.",
            "Take $\\lambda = 1$ for a moment. That is simple.",
            "We plotted it for $\\mu = 1$.",
            "When $k = 1$ there is nothing to show.",
            "Unless $\\lambda = 1$ it is harder.");

    private static List<String> verdicts(Step step, String paper) {
        return PaperReport.check(Qderive.kendall(step.model), paper).entries().stream()
                .map(PaperReport.Entry::verdict)
                .toList();
    }

    private static String among(List<String> sentences, String display, Random random) {
        List<String> parts = new ArrayList<>(Vectors.of(random.nextInt(1, 4), k -> RandomQueue.any(random, sentences)));
        parts.add(random.nextInt(parts.size() + 1), "We have " + display + " That is all.");
        return String.join(random.nextBoolean() ? " " : "\n\n", parts);
    }

    @Property(seed = "1", tries = 25, shrinking = ShrinkingMode.OFF)
    void anIrrelevantSentenceChangesNoVerdict(@ForAll long seed) {
        Random random = new Random(seed);
        Step step = RandomQueue.any(random, STEPS);
        String display = step.written(random.nextBoolean() ? "X" : RandomQueue.any(random, SLIPS));
        String paper = among(REMARKS, display, random);

        assertThat(verdicts(step, paper)).as(paper).isEqualTo(verdicts(step, display));
    }

    @Property(seed = "2", tries = 40, shrinking = ShrinkingMode.OFF)
    void aPlantedSlipIsNeverProved(@ForAll long seed) {
        Random random = new Random(seed);
        Step step = RandomQueue.any(random, STEPS);
        String paper = among(Vectors.concat(REMARKS, ASIDES), step.written(RandomQueue.any(random, SLIPS)), random);

        assertThat(verdicts(step, paper)).as(paper).isNotEmpty().doesNotContain("proved", "defined");
    }

    static List<Step> steps() {
        return STEPS;
    }

    @ParameterizedTest
    @MethodSource("steps")
    void withoutItsSlipAStepIsProved(Step step) {
        assertThat(verdicts(step, step.written("X"))).containsExactly("proved");
    }
}
