import org.jspecify.annotations.NullMarked;

/** A trust-region minimizer for black-box functions. */
@NullMarked
module dev.curvet.optimizer {
    requires transitive dev.curvet.hessian;
    requires org.slf4j;

    exports dev.curvet.optimizer;
}
