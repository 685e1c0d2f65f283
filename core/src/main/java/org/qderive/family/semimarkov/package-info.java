/** Semi-Markov processes: a chain of jumps, and a mean time in each state. */
@NullMarked
package org.qderive.family.semimarkov;

import org.jspecify.annotations.NullMarked;
