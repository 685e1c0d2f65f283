/**
 * Rules as a walk on the whole-number points of a few coordinates, in one of some phases. Guards are linear, so they cut the
 * states into finitely many polyhedra, in each of which every move is affine and every rate a quotient of polynomials.
 */
@NullMarked
package org.qderive.family.lattice;

import org.jspecify.annotations.NullMarked;
