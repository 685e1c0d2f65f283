/** The methods. Each package below this one holds those of one structure, with its derivation and its diagram. */
@NullMarked
package org.qderive.theory;

import org.jspecify.annotations.NullMarked;
