package org.qderive.math.number;

/** A number as the engine holds it: exact for as long as it can be, and enclosed from then on. */
public sealed interface Numeric permits Rational, ComplexBall {
    ComplexBall enclose(int precision);
}
