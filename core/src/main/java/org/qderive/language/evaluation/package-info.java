/** The value of an expression in any {@link org.qderive.language.evaluation.Domain}, and the domain of numbers. */
@NullMarked
package org.qderive.language.evaluation;

import org.jspecify.annotations.NullMarked;
