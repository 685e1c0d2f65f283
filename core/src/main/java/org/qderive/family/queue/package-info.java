/**
 * What a queue is, whichever way it was written: a generator in blocks, level by level, and the quantities that are
 * defined on its steady state. There is no solver here.
 */
@NullMarked
package org.qderive.family.queue;

import org.jspecify.annotations.NullMarked;
