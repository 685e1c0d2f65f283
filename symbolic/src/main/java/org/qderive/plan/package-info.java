/** The planner, and what it asks of a method. */
@NullMarked
package org.qderive.plan;

import org.jspecify.annotations.NullMarked;
