/** Each package below this one holds one family in formulas: its solver, its derivation and its diagram. */
@NullMarked
package org.qderive.theory;

import org.jspecify.annotations.NullMarked;
