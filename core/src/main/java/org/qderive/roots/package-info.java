/**
 * Integer polynomials and their roots: exact determinants, square-free parts, Sturm sequences, and isolated roots that
 * refine to any precision.
 */
@NullMarked
package org.qderive.roots;

import org.jspecify.annotations.NullMarked;
