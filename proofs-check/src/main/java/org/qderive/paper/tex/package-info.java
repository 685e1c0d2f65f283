/** Takes a LaTeX file apart into its formulas and tables. Nothing in it is executed. */
@NullMarked
package org.qderive.paper.tex;

import org.jspecify.annotations.NullMarked;
