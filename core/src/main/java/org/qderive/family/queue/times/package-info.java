/** The random times of a queue with phases. */
@NullMarked
package org.qderive.family.queue.times;

import org.jspecify.annotations.NullMarked;
