/** Whole-number points between hyperplanes: affine forms, the polyhedra that they bound, and polynomials on those. */
@NullMarked
package org.qderive.math.lattice;

import org.jspecify.annotations.NullMarked;
