/** Random times and the transient distribution, for every model: what they mean, and the methods that need only a chain's moves. */
@NullMarked
package org.qderive.model.times;

import org.jspecify.annotations.NullMarked;
