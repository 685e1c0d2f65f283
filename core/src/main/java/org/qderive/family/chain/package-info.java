/** What a finite chain is, and the quantities that are defined on it. They are reduced to stays among some of its states,
 * which each {@link org.qderive.family.chain.ChainMethods} solves in its own domain. */
@NullMarked
package org.qderive.family.chain;

import org.jspecify.annotations.NullMarked;
