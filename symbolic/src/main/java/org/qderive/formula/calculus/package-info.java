/**
 * Derivatives and integrals of formulas. Symja takes over a second to start, and so is loaded only when an
 * antiderivative is needed. It is given trees, never a user's text, and whatever it returns is a guess until it has
 * been differentiated.
 */
@NullMarked
package org.qderive.formula.calculus;

import org.jspecify.annotations.NullMarked;
