/** Linear algebra for large dense matrices, at any precision and at nearly the speed of doubles.
 *
 * <p>A problem is solved in doubles, the solution is refined from exact residuals, and the result is validated once.
 * Errors are bounded for a whole matrix, so an entry that is far smaller than the others needs more precision. Where
 * doubles are too coarse to start from, there is no result, and the caller takes a plain method. */
@NullMarked
package org.qderive.math.dense;

import org.jspecify.annotations.NullMarked;
