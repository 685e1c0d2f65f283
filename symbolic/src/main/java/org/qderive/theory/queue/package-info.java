/**
 * Quasi-birth-and-death processes: the method of {@link org.qderive.family.queue.solver} run on formulas, with Q(z)
 * factored so that each root is as explicit as it can be.
 */
@NullMarked
package org.qderive.theory.queue;

import org.jspecify.annotations.NullMarked;
