/** The transition system behind every Markov model: its variables, its rules, who is a customer, and the one interpreter. */
@NullMarked
package org.qderive.model.system;

import org.jspecify.annotations.NullMarked;
