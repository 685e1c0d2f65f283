package org.qderive.math.algebra;

import org.qderive.math.number.Rational;

/** The rational numbers. */
public enum RationalField implements Field<Rational> {
    RATIONALS;

    @Override
    public Rational of(Rational value) {
        return value;
    }

    @Override
    public Rational add(Rational a, Rational b) {
        return a.add(b);
    }

    @Override
    public Rational negate(Rational a) {
        return a.negate();
    }

    @Override
    public Rational multiply(Rational a, Rational b) {
        return a.multiply(b);
    }

    @Override
    public Rational divide(Rational a, Rational b) {
        return a.divide(b);
    }

    @Override
    public boolean isZero(Rational a) {
        return a.signum() == 0;
    }

    @Override
    public boolean isNonZero(Rational a) {
        return a.signum() != 0;
    }

    @Override
    public long pivotWeight(Rational a) {
        return -a.bitLength();
    }
}
