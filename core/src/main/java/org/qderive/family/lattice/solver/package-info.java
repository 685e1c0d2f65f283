/** Proved digits for a walk on a lattice: the searches for a Lyapunov function, for one that shows instability, and for the times of a cycle. */
@NullMarked
package org.qderive.family.lattice.solver;

import org.jspecify.annotations.NullMarked;
