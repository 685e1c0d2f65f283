/**
 * Exact values. A {@link org.qderive.formula.Formula} is a quotient of polynomials in atoms: symbols, roots, radicals,
 * powers such as ρ^m, and whatever else is not rational.
 *
 * <p>Arithmetic treats the atoms as independent, so formulas that are equal as written are equal in value. The
 * converse needs the relations between the atoms, which {@link org.qderive.formula.Relations} applies on request. A
 * statement about a formula holds at every point of the {@link org.qderive.formula.Region} at which the formula is
 * defined. Nothing here is thread-safe.
 */
@NullMarked
package org.qderive.formula;

import org.jspecify.annotations.NullMarked;
