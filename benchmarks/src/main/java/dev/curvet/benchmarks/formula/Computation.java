package dev.curvet.benchmarks.formula;

import java.io.Serializable;

/** A part of a formula, as a function of the values of the formula's names. */
interface Computation extends Serializable {
    double at(double[] values);
}
