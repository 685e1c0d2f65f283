/**
 * Worked derivations, told from the solvers' own intermediate results.
 */
@NullMarked
package org.qderive.derivation;

import org.jspecify.annotations.NullMarked;
