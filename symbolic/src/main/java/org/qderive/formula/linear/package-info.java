/** Matrices of formulas: determinants, resolvents and exponentials. */
@NullMarked
package org.qderive.formula.linear;

import org.jspecify.annotations.NullMarked;
