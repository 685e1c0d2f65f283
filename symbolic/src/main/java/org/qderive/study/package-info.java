/**
 * A model under study: its file read, and questions about it answered with formulas and digits. It knows a family only
 * as a {@link org.qderive.study.Solver}.
 */
@NullMarked
package org.qderive.study;

import org.jspecify.annotations.NullMarked;
