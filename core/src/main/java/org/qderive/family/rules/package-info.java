/** Models written as variables and guarded transitions, and their compilation to a generator. A rule is evaluated only in
 * states that can be reached, and once for all high levels of each phase. */
@NullMarked
package org.qderive.family.rules;

import org.jspecify.annotations.NullMarked;
