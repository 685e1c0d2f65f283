package org.qderive.language.germ;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

class GermProperties {
    @Provide
    Arbitrary<String> rates() {
        Arbitrary<String> leaf = Arbitraries.oneOf(
                Arbitraries.of("m", "m", "2^m", "(2/3)^m", "(m - 4)^2"),
                Arbitraries.integers().between(0, 40).map(Object::toString));
        return Arbitraries.recursive(
                () -> leaf,
                part -> Combinators.combine(
                                Arbitraries.of(
                                        "(%s + %s)",
                                        "(%s - %s)",
                                        "(%s * %s)",
                                        "(%s / (1 + abs(%s)))",
                                        "min(%s, %s)",
                                        "max(%s, %s)",
                                        "if(%s == 7, 1, %s)",
                                        "if(%s < %s, m, 2)"),
                                part,
                                part)
                        .as(String::formatted),
                1,
                3);
    }

    @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
    void aGermIsTheExpressionFromItsThresholdOn(@ForAll("rates") String rate) {
        NumericDomain domain = new NumericDomain(64);
        Expr expression = Parser.parse(Text.of(rate), Vocabulary.ofModel(Set.of()));
        Germs<Numeric> germs = new Germs<>(domain);
        Germ<Numeric> germ = new Evaluator<>(germs, name -> germs.level()).value(expression);
        BigInteger from = germs.from().orElseThrow();
        Assume.that(from.bitLength() < 12);
        for (int steps : new int[] {0, 1, 2, 3, 5, 8, 13, 50, 300}) {
            BigInteger level = from.add(BigInteger.valueOf(steps));
            assertThat(germ.at(level))
                    .isEqualTo(new Evaluator<>(domain, name -> (Numeric) Rational.of(level)).value(expression));
        }
    }
}
