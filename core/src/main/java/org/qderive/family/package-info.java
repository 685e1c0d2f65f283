/**
 * The structures that a model can have, and the kinds of file that give them. Each package below this one holds one: how
 * it is read, its quantities, and its solver in balls.
 */
@NullMarked
package org.qderive.family;

import org.jspecify.annotations.NullMarked;
