/** Turns a model in the PRISM language into rules, and its properties into expressions. */
@NullMarked
package org.qderive.model.prism;

import org.jspecify.annotations.NullMarked;
