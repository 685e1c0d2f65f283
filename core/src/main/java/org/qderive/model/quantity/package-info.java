/** What every model is: named states and a table of the quantities that can be asked of it. */
@NullMarked
package org.qderive.model.quantity;

import org.jspecify.annotations.NullMarked;
