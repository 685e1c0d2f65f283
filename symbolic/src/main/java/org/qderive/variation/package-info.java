/** Calculus in a model's parameters: derivatives, limits, zeros, optima, sums and integrals of results. */
@NullMarked
package org.qderive.variation;

import org.jspecify.annotations.NullMarked;
