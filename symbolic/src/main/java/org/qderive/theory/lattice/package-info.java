/**
 * Walks on a lattice in formulas. Three methods are tried in turn, each by the shape of the steps: a distribution of geometric modes that is
 * proved by substitution, the identities that the mean drift of a polynomial gives, and the equations of the generating functions.
 */
@NullMarked
package org.qderive.theory.lattice;

import org.jspecify.annotations.NullMarked;
