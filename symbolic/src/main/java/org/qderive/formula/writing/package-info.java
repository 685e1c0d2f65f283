/** Formulas as a textbook would write them. */
@NullMarked
package org.qderive.formula.writing;

import org.jspecify.annotations.NullMarked;
