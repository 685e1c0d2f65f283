package org.qderive.formula;

import static org.assertj.core.api.Assertions.assertThat;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialMethods;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CoprimalityProperties {
    private static MultivariatePolynomial<BigInteger> polynomial(Random random) {
        MultivariatePolynomial<BigInteger> sum =
                MultivariatePolynomial.parse("x + y + z", "x", "y", "z").createZero();
        while (sum.isZero() || random.nextInt(3) > 0) {
            long coefficient = random.nextInt(8) == 0 ? Integer.MAX_VALUE : random.nextInt(9) - 4;
            sum.add(new Monomial<>(
                    random.ints(3, 0, 3).map(power -> power * random.nextInt(2)).toArray(),
                    BigInteger.valueOf(coefficient)));
        }
        return sum;
    }

    @Property(seed = "1", tries = 300)
    void itSucceedsOnlyWhereRingsFindsNoFactor(@ForAll long seed) {
        Random random = new Random(seed);
        MultivariatePolynomial<BigInteger> common = polynomial(random);
        MultivariatePolynomial<BigInteger> a = polynomial(random).multiply(common);
        MultivariatePolynomial<BigInteger> b = polynomial(random).multiply(common);

        assertThat(!Coprimality.isPlain(a, b)
                        || PolynomialMethods.PolynomialGCD(a, b).isConstant())
                .isTrue();
    }

    @Test
    void itSucceedsAsARule() {
        assertThat(Coprimality.isPlain(
                        MultivariatePolynomial.parse("x*y + 1", "x", "y"),
                        MultivariatePolynomial.parse("x^2 - y", "x", "y")))
                .isTrue();
    }
}
