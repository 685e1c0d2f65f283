/** Gives a paper's names their meanings in a model, and judges its steps. */
@NullMarked
package org.qderive.paper;

import org.jspecify.annotations.NullMarked;
