/**
 * Exact rationals, and balls for everything else.
 *
 * <p>One contract holds for every ball operation: the result contains every value that the operation can take on
 * points of its operands. A predicate says yes only when it is certain. An operation that the operands are too wide
 * for, such as division by a ball around zero, throws {@link org.qderive.math.number.ImpreciseException}, and {@link
 * org.qderive.math.number.Precision} answers by starting again with more bits. Precisions are in bits.
 */
@NullMarked
package org.qderive.math.number;

import org.jspecify.annotations.NullMarked;
