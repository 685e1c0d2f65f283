/**
 * The families of models, and the kinds of file that lead to them. Each package below this one holds one family: how
 * it is read, its quantities, and its solver in balls.
 */
@NullMarked
package org.qderive.family;

import org.jspecify.annotations.NullMarked;
