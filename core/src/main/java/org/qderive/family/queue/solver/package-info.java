/**
 * The generating-function method for quasi-birth-and-death processes.
 *
 * <p>Let K be the top of the boundary, and H(z) the sum of z^j·p_{K+j}. The balance equations say H(z)·M(z) = r₀ +
 * z·r₁, where M(z) = z²·up + z·local + down, and r₀ and r₁ are linear in p_K. H has no pole in the closed unit disk,
 * so each root of |M(z)| there puts a condition on p_K; with the total probability these fix it. The steps are written
 * over a field. {@link org.qderive.family.queue.solver.CertifiedQueue} runs them on balls, and the closed forms run them on formulas.
 */
@NullMarked
package org.qderive.family.queue.solver;

import org.jspecify.annotations.NullMarked;
