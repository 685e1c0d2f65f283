package org.qderive.math.number;

/** What is known of a real number's sign: the set of signs that it may have. */
public enum Sign {
    NEGATIVE(0b100),
    ZERO(0b010),
    POSITIVE(0b001),
    NON_POSITIVE(0b110),
    NON_NEGATIVE(0b011),
    NON_ZERO(0b101),
    UNKNOWN(0b111);

    private final int possible;

    Sign(int possible) {
        this.possible = possible;
    }

    public static Sign of(int signum) {
        return signum < 0 ? NEGATIVE : signum > 0 ? POSITIVE : ZERO;
    }

    private static Sign allowing(boolean negative, boolean zero, boolean positive) {
        return among((negative ? 0b100 : 0) | (zero ? 0b010 : 0) | (positive ? 0b001 : 0));
    }

    private static Sign among(int possible) {
        for (Sign sign : values()) {
            if (sign.possible == possible) {
                return sign;
            }
        }
        throw new IllegalArgumentException("a number has some sign");
    }

    public boolean implies(Sign other) {
        return (possible & ~other.possible) == 0;
    }

    public boolean excludes(Sign other) {
        return (possible & other.possible) == 0;
    }

    public Sign negate() {
        return times(NEGATIVE);
    }

    /** The signs that this one rules out. */
    public Sign complement() {
        return allowing(excludes(NEGATIVE), excludes(ZERO), excludes(POSITIVE));
    }

    public Sign times(Sign other) {
        return allowing(
                (POSITIVE.implies(this) && NEGATIVE.implies(other))
                        || (NEGATIVE.implies(this) && POSITIVE.implies(other)),
                ZERO.implies(this) || ZERO.implies(other),
                (POSITIVE.implies(this) && POSITIVE.implies(other))
                        || (NEGATIVE.implies(this) && NEGATIVE.implies(other)));
    }

    public Sign plus(Sign other) {
        boolean negative = NEGATIVE.implies(this) || NEGATIVE.implies(other);
        boolean positive = POSITIVE.implies(this) || POSITIVE.implies(other);
        return allowing(negative, !excludes(other.negate()), positive);
    }

    /** What is known of a number that has both this sign and the other, which do not exclude each other. */
    public Sign and(Sign other) {
        return among(possible & other.possible);
    }

    /** What two arguments prove together. They can contradict each other only where there is no number to speak of. */
    public Sign with(Sign other) {
        return excludes(other) ? this : and(other);
    }

    /** The sign of a power with a positive exponent. */
    public Sign pow(int exponent) {
        return exponent % 2 == 1 || this == ZERO ? this : excludes(ZERO) ? POSITIVE : NON_NEGATIVE;
    }

    /** Whether the number is known to be positive, or known to be negative. */
    public boolean isStrict() {
        return this == POSITIVE || this == NEGATIVE;
    }

    /** What is known of a number that has this sign or the other. */
    public Sign or(Sign other) {
        return among(possible | other.possible);
    }
}
