/**
 * Formulas in named parts, as an author prints them. Each step is an exact change of variables that adds no pole, and the
 * shortest outcome is taken. No form is known beforehand.
 */
@NullMarked
package org.qderive.shortform;

import org.jspecify.annotations.NullMarked;
