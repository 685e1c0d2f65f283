package org.qderive.family.rules;

import org.qderive.model.system.Rule;

import java.util.List;

/** A transition out of a state: the change in the level, the phase that it leads to, and its rate. */
record Move<S>(Rule rule, long jump, List<Long> phase, S rate) {}
