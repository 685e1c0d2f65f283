package org.qderive.family.rules;

import java.util.List;

/** A transition out of a state: the change in the level, the phase that it leads to, and its rate. */
record Move<S>(long jump, List<Long> phase, S rate) {}
