/** Finite chains, by elimination. */
@NullMarked
package org.qderive.theory.chain;

import org.jspecify.annotations.NullMarked;
