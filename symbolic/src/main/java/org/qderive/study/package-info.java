/** One model, read and ready for questions: its names, its assumptions and its planner. */
@NullMarked
package org.qderive.study;

import org.jspecify.annotations.NullMarked;
