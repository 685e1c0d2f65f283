/** One context of work: its allowance for algebra, the stage that it has reached, and its cancellation. */
@NullMarked
package org.qderive.work;

import org.jspecify.annotations.NullMarked;
