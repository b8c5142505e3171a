/**
 * Matrix algebra on arrays of rows. It is the one place that calls ojAlgo, and it guards against that library's
 * treatment of non-finite entries and mixed scales.
 */
package dev.curvet.hessian.linalg;
