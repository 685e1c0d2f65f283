/**
 * Finite Markov chains: their communicating classes, and their linear systems solved without a subtraction.
 */
@NullMarked
package org.qderive.math.markov;

import org.jspecify.annotations.NullMarked;
