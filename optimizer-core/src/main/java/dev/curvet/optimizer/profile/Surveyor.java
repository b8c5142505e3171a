package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.task.Task;
import java.util.Optional;

/** Measures stations. A measurement gives nothing if the function fails around the sample. */
interface Surveyor {
    /**
     * What was measured at the estimates.
     *
     * @param sizes the length over which the function varies with each variable, as far as the steps show it
     * @param deviation the error of a value of the loss
     * @param rise the rise to the threshold, which is more than was asked for where that is lost in rounding
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Origin(Station station, double[] sizes, double deviation, double rise) {}

    /** Measures the estimates, and finds steps that suit the function. */
    Task<Optional<Origin>> begin(Sample center, double rise);

    /**
     * Measures another sample.
     *
     * @param asExpected whether the last station's quadratic has held so far
     */
    Task<Optional<Station>> measure(Sample sample, Station last, boolean asExpected);

    /** Adds to a station the curvature that its quadratic leaves out, if there is any and it can be measured. */
    Task<Optional<Station>> complete(Station station);

    /** Returns a station for a sample from the slopes of another, if its outputs alone tell where the loss falls. */
    Optional<Station> borrow(Sample sample, Station last);
}
