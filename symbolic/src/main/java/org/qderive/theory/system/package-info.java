/** The methods that need no structure of a transition system: definitions, and following it state by state. */
@NullMarked
package org.qderive.theory.system;

import org.jspecify.annotations.NullMarked;
