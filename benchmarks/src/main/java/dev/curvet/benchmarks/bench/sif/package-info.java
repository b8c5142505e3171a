/**
 * Reads problems in CUTEst's Standard Input Format (SIF).
 *
 * <p>{@link dev.curvet.benchmarks.bench.sif.SifReader} is the way in. A file is cut into cards, its data part is run to lay
 * out the variables, groups and elements, its function parts are compiled into formulas, and the two are linked into
 * an objective and its constraints. The format is that of Conn, Gould and Toint, <i>The SIF Reference Document</i>.
 *
 * @serial exclude
 */
@NullMarked
package dev.curvet.benchmarks.bench.sif;

import org.jspecify.annotations.NullMarked;
