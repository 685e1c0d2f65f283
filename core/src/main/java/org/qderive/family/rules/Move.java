package org.qderive.family.rules;

import java.util.List;
import org.qderive.model.system.Rule;

/** A transition out of a state: the change in the level, the phase that it leads to, and its rate. */
record Move<S>(Rule rule, long jump, List<Long> phase, S rate) {}
