/** The transition diagram of each kind of model, and the plot of a queue's roots. */
@NullMarked
package org.qderive.diagram;

import org.jspecify.annotations.NullMarked;
