/** Sweeps over parameters: their exact values, the results at each point, and their plots. */
@NullMarked
package org.qderive.table;

import org.jspecify.annotations.NullMarked;
