/**
 * Printers: a document as text or LaTeX, and results as JSON. They know no queueing theory.
 */
@NullMarked
package org.qderive.print;

import org.jspecify.annotations.NullMarked;
