/**
 * Closed forms for quasi-birth-and-death processes: the method of {@link org.qderive.qbd} run on formulas, with Q(z)
 * factored so that each root is as explicit as it can be.
 */
@NullMarked
package org.qderive.closedform;

import org.jspecify.annotations.NullMarked;
