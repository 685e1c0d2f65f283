package org.qderive.theory.lattice;

import org.qderive.formula.Formula;
import org.qderive.math.lattice.Polyhedron;

/** A function of the coordinates that is zero outside one polyhedron of one phase. */
record Term(int phase, Polyhedron polyhedron, Formula value) {}
