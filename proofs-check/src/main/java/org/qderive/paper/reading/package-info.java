/** Reads an author's formulas, before anything is known of what their names mean. */
@NullMarked
package org.qderive.paper.reading;

import org.jspecify.annotations.NullMarked;
