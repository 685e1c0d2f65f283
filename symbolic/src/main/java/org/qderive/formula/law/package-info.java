/**
 * The laws of powers, radicals and functions, and the relations by which a formula can be zero without looking so.
 */
@NullMarked
package org.qderive.formula.law;

import org.jspecify.annotations.NullMarked;
