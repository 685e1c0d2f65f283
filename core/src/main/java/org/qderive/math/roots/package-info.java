/**
 * Integer polynomials and their roots: exact determinants, square-free parts, Sturm sequences, and isolated roots that
 * refine to any precision.
 */
@NullMarked
package org.qderive.math.roots;

import org.jspecify.annotations.NullMarked;
