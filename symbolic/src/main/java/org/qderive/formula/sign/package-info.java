/** Signs of formulas in the region of the symbols, and the cases and conditions that follow from them. */
@NullMarked
package org.qderive.formula.sign;

import org.jspecify.annotations.NullMarked;
