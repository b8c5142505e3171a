package dev.curvet.optimizer;

import java.util.List;
import java.util.Optional;

/** A seeded problem that can tell, without the minimizer, whether a result's claims are true. */
interface Audited {
    /** A gain counts once it is this many times the error of the value, and this share of the value. */
    double ERRORS = 10;

    double SHARE = 1e-6;

    /** Crosses the kinds of problem with the precisions. */
    static Audited of(int seed) {
        Precision precision = List.of(Precision.values()).get(seed % 4);
        return switch (seed / 4 % 4) {
            case 0 -> new AuditedCurve(seed, precision, true);
            case 1 -> new AuditedCurve(seed, precision, false);
            case 2 -> new AuditedDesign(seed, precision, false);
            default -> new AuditedDesign(seed, precision, true);
        };
    }

    Result solve(Minimizer.Builder options);

    /** Returns what is false in a result. */
    Optional<String> objection(Result result);
}
