/** From plain text or LaTeX to an expression. */
@NullMarked
package org.qderive.language.syntax;

import org.jspecify.annotations.NullMarked;
