/**
 * Documents as data: sections, sentences, numbered equations and tables, with their mathematics laid out in boxes.
 * Nothing here knows queueing theory, or any output format.
 */
@NullMarked
package org.qderive.document;

import org.jspecify.annotations.NullMarked;
