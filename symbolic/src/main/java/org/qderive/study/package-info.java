/**
 * A model under study: its file read, its solvers chosen, and questions about it answered with formulas and digits.
 */
@NullMarked
package org.qderive.study;

import org.jspecify.annotations.NullMarked;
