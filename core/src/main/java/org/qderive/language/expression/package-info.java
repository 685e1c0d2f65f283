/** The expression language: its trees, the names that they may use, and their printed form. */
@NullMarked
package org.qderive.language.expression;

import org.jspecify.annotations.NullMarked;
