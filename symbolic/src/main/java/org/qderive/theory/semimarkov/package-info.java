/** Semi-Markov processes, by their chain of jumps. */
@NullMarked
package org.qderive.theory.semimarkov;

import org.jspecify.annotations.NullMarked;
