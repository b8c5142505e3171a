package dev.curvet.hessian.model;

/** A kind of local model that the minimizer can run on. */
public interface ModelFactory {
    /** {@return a short name, which results and journals record} */
    String name();
}
