/** What a long computation is doing, for whoever waits on it. */
@NullMarked
package org.qderive.progress;

import org.jspecify.annotations.NullMarked;
