/** Sums and products of formulas in closed form, with the conditions under which they converge. */
@NullMarked
package org.qderive.formula.sum;

import org.jspecify.annotations.NullMarked;
