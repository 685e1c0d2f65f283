package org.qderive.theory.lattice;

import org.qderive.formula.Formula;
import org.qderive.math.lattice.Zone;

/** A function of the coordinates that is zero outside one zone of one phase. */
record Part(int phase, Zone zone, Formula value) {}
