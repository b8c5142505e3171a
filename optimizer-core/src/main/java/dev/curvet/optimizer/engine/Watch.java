package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides when the loop hands back: because it has settled, suspects noise, or is falling for ever. */
final class Watch {
    /** A trusted model that sees nothing to gain at two radii in a row is ready to be checked. */
    private static final int EMPTY_SHRINKS = 2;

    enum Exit {
        SETTLED,
        DOUBT,
        UNBOUNDED
    }

    private final Setup setup;
    private final Scales scales;
    private final Findings findings;
    private final Predicate<Region> enough;
    private int emptyShrinks;

    Watch(Setup setup, Scales scales, Findings findings, Predicate<Region> enough) {
        this.setup = setup;
        this.scales = scales;
        this.findings = findings;
        this.enough = enough;
    }

    @Nullable
    Exit exit(Region region) {
        Sample center = region.center();
        findings.setCenter(center);
        if (scales.isRunaway(center)) {
            return Exit.UNBOUNDED;
        }
        boolean settled = emptyShrinks >= EMPTY_SHRINKS || scales.reach(region) < setup.tolerance();
        return settled || enough.test(region) ? Exit.SETTLED : null;
    }

    void noteFairStep() {
        emptyShrinks = 0;
    }

    void notePoorStep(double miss) {
        emptyShrinks = 0;
    }

    void noteShrink(boolean sawNoGain) {
        emptyShrinks += sawNoGain ? 1 : 0;
    }
}
