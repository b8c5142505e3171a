import org.jspecify.annotations.NullMarked;

/** A trust-region minimizer for black-box functions. */
@NullMarked
@SuppressWarnings("module") // the benchmarks, the target of a qualified export, are compiled later
module dev.curvet.optimizer {
    requires transitive dev.curvet.hessian;
    requires org.slf4j;

    exports dev.curvet.optimizer;
    exports dev.curvet.optimizer.disk to
            dev.curvet.benchmarks;
    exports dev.curvet.optimizer.text to
            dev.curvet.benchmarks;

    uses org.slf4j.spi.SLF4JServiceProvider;
}
