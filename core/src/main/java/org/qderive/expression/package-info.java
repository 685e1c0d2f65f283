/**
 * The expression language: its trees, its parser and printer, and its evaluation in any {@link
 * org.qderive.expression.Domain}.
 */
@NullMarked
package org.qderive.expression;

import org.jspecify.annotations.NullMarked;
