package org.qderive.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.qderive.Qderive;
import org.qderive.failure.BadInputException;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.independent.Queues;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** Rewrites and mutates true identities at random. Values are judged by the textbook formulas, in plain fractions. */
class ClaimProperties {
    private static final Vocabulary NAMES = new Vocabulary(
            QueueQuantities.table().signatures(), Set.of("rho", "a", "b", "mu1", "mu2", "m"), Set.of(), false);
    private static final Map<String, String> IDENTITIES = new TreeMap<>(Map.of(
            "L", "rho/(1 - rho)",
            "Var", "rho/(1 - rho)^2",
            "p(1,m)", "b/(a + b)*(1 - rho)*rho^m",
            "tail(m + 2)", "rho^(m + 2)",
            "W", "(a + b)/((1 - rho)*(b*mu1 + a*mu2))",
            "moment(2)", "rho*(1 + rho)/(1 - rho)^2"));

    @Provide
    Arbitrary<String> quantities() {
        return Arbitraries.of(IDENTITIES.keySet());
    }

    private static Expr parse(String text) {
        return Parser.parse(Text.of(text), NAMES);
    }

    /** The tree with one node, chosen at random, replaced by a template in which X is that node. */
    private static Expr change(Expr tree, Random random, List<String> templates, boolean inExponent) {
        if (tree instanceof Expr.Operation operation && random.nextInt(3) > 0) {
            int k = tree.is(Operator.SUM) || tree.is(Operator.IF)
                    ? (tree.is(Operator.IF) ? 1 : 0)
                    : random.nextInt(tree.operands().size());
            List<Expr> operands = new ArrayList<>(tree.operands());
            operands.set(
                    k,
                    change(
                            operands.get(k),
                            random,
                            templates,
                            inExponent || tree.is(Operator.FACTORIAL) || (tree.is(Operator.POWER) && k == 1)));
            return new Expr.Operation(operation.operator(), operands);
        }
        return parse(templates.get(random.nextInt(inExponent ? 2 : templates.size())))
                .substitute(Map.of("X", tree));
    }

    private static Expr rewritten(Expr tree, Random random) {
        List<String> neutral = List.of(
                "X + m - m",
                "2*X - X",
                "X*(a + rho)/(rho + a)",
                "X*rho^m*rho/rho^(m + 1)",
                "X*sqrt(a^2)/a",
                "X*exp(b)*exp(-b)",
                "((X + 1)^2 - (X - 1)^2)/4",
                "if(m < 2, X, X*1)",
                "X + log(a*b) - log(a) - log(b)",
                "sum(X/3, k, 1, 3)",
                "X*(m + 1)!/((m + 1)*m!)");
        Expr result = tree;
        for (int step = random.nextInt(4); step >= 0; step--) {
            result = change(result, random, neutral, false);
        }
        return result;
    }

    private static Optional<Rational> valueAt(Expr formula, Map<String, String> point) {
        NumericDomain domain = new NumericDomain(64);
        Evaluator<Numeric> plain = new Evaluator<>(domain, domain::symbol);
        try {
            return domain.rational(new Evaluator<>(domain, name -> plain.value(parse(point.get(name)))).value(formula));
        } catch (BadInputException undefined) {
            return Optional.empty();
        }
    }

    @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
    void aRewrittenIdentityIsNeverRefuted(@ForAll("quantities") String quantity, @ForAll long seed) {
        String claim =
                quantity + " = " + ExprPrinter.print(rewritten(parse(IDENTITIES.get(quantity)), new Random(seed)));
        assertThat(ReportTest.verdict(ReportTest.PRODUCT_FORM, claim)).as(claim).isNotInstanceOf(Verdict.Refuted.class);
    }

    @Property(seed = "2", tries = 120, shrinking = ShrinkingMode.OFF)
    void aMutatedIdentityIsRefutedByARealCounterexample(@ForAll("quantities") String quantity, @ForAll long seed) {
        Expr right = parse(IDENTITIES.get(quantity));
        Expr wrong = change(
                right,
                new Random(seed),
                List.of("X + 1", "2*X", "-X", "X^2", "X*(1 + 1e-70)", "X + if(m == 17, 1, 0)"),
                false);
        Map<String, String> witness = Map.of("rho", "2/7", "a", "3", "b", "5", "mu1", "11", "mu2", "13", "m", "17");
        Assume.that(valueAt(wrong, witness)
                .filter(value -> !valueAt(right, witness).orElseThrow().equals(value))
                .isPresent());

        String claim = quantity + " + 0*tail(m) = " + ExprPrinter.print(wrong);
        assertThat(ReportTest.verdict(ReportTest.PRODUCT_FORM, claim))
                .as(claim)
                .isInstanceOfSatisfying(Verdict.Refuted.class, refuted -> {
                    Map<String, String> point = refuted.counterexample();
                    assertThat(valueAt(parse("rho"), point).orElseThrow())
                            .isStrictlyBetween(Rational.ZERO, Rational.ONE);
                    assertThat(valueAt(wrong, point).orElseThrow())
                            .isNotEqualTo(valueAt(right, point).orElseThrow());
                    assertThat(refuted.left()).isNotEqualTo(refuted.right());
                });
    }

    @Provide
    Arbitrary<Queues.Queue> queues() {
        return Queues.upTo(3).filter(queue -> queue.size() > 1);
    }

    @Property(seed = "3", tries = 20, shrinking = ShrinkingMode.OFF)
    void aBalanceEquationIsProvedAndNotWithAWrongIndex(
            @ForAll("queues") Queues.Queue queue, @ForAll @IntRange(min = 1, max = 4) int level) {
        IntFunction<String> balance = shift -> IntStream.range(0, queue.size())
                .mapToObj(i -> "%s*p(%d,%d) - %s*p(%d,%d)"
                        .formatted(
                                queue.arrival().get(i),
                                i + 1,
                                level,
                                queue.service().get(i),
                                i + 1,
                                level + shift))
                .collect(Collectors.joining(" + ", "", " = 0"));
        assertThat(Report.check(Qderive.parse(queue.yaml()), balance.apply(1), balance.apply(2))
                        .verdicts())
                .hasExactlyElementsOfTypes(Verdict.Proved.class, Verdict.Refuted.class);
    }
}
