/**
 * The front doors: one class for each value of {@code kind}, and the list of them all.
 */
@NullMarked
package org.qderive.kinds;

import org.jspecify.annotations.NullMarked;
