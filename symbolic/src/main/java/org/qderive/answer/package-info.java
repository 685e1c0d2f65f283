/** The answer to a question: its closed form, its short form, its conditions and its digits. */
@NullMarked
package org.qderive.answer;

import org.jspecify.annotations.NullMarked;
