/** What reading a model gives, and the tables of the quantities that can be asked of it. */
@NullMarked
package org.qderive.model.quantity;

import org.jspecify.annotations.NullMarked;
