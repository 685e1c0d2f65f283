/**
 * Linear algebra and polynomials over any field. The field is passed as an object, so that one algorithm runs on
 * rationals, balls and formulas alike.
 */
@NullMarked
package org.qderive.math.algebra;

import org.jspecify.annotations.NullMarked;
