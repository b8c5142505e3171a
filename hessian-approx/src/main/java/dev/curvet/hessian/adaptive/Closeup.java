package dev.curvet.hessian.adaptive;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A second look along one axis, for a feature that the steps have passed over. From far away a narrow peak merely
 * shifts the centre's value, so the quotients can agree to many digits on the curvature of its surroundings. One of two
 * signs gives it away: a shape on the noise probe's short line, or quotients that part as the step shrinks.
 */
final class Closeup implements Inquiry {
    private final AxisProfile distant;
    private final double shapeLength;
    private final Ledger ledger;
    private final Quotient quotient;
    private boolean askedBelow;
    private boolean finished;
    private @Nullable DiagonalEntry near;

    /** The length is that at which the noise probe saw a shape, or 0 if it saw none. */
    Closeup(AxisProfile distant, double shapeLength, Ledger ledger) {
        this.distant = distant;
        this.shapeLength = shapeLength;
        this.ledger = ledger;
        this.quotient = new Quotient.Along(distant.axis(), distant.side(), 2);
    }

    @Override
    public List<Place> next() {
        if (near != null) {
            List<Place> places = near.next();
            finished = places.isEmpty();
            return places;
        }
        int low = distant.curvature().low();
        boolean doubtful = isUnexplained(distant.curvature()) && low > quotient.lowestRung();
        if (doubtful && !askedBelow) {
            askedBelow = true;
            return quotient.terms(low - 1).stream().map(Quotient.Term::place).toList();
        }
        double parting = doubtful ? partingStep(low - 1) : 0;
        double step = parting > 0 ? parting : shapeLength;
        if (!(step > 0 && step < distant.axis().step(low))) {
            return List.of();
        }
        near = new DiagonalEntry(distant.axis().startingAt(step), distant.noise(), ledger);
        return next();
    }

    /** Two rungs that differ by more than noise do not show whether the difference shrinks with the step. */
    private static boolean isUnexplained(Window window) {
        return window.high() == window.low() + 1 && window.isResolved() && window.isLoud();
    }

    /**
     * Returns the step at which the gap between the quotients, growing with its inverse square, would be as large as
     * the curvature; or 0 if the three rungs from a lowest one show no such growth.
     */
    private double partingStep(int lowest) {
        double[] values = IntStream.rangeClosed(lowest, lowest + 2)
                .mapToDouble(number -> Rung.measure(quotient, number, ledger).value())
                .toArray();
        double gap = values[0] - values[1];
        boolean grows = gap / (values[1] - values[2]) > Axis.RATIO;
        return grows ? distant.axis().step(lowest) * Math.sqrt(Math.abs(gap / values[0])) : 0;
    }

    /**
     * Returns the profile at the short steps if it overturns that at the long ones, and otherwise the latter. If the
     * budget ran out before the short steps could tell, the curvature is in doubt.
     */
    AxisProfile profile() {
        if (near == null) {
            return distant;
        }
        Optional<AxisProfile> close = near.profile();
        boolean cleared = finished || close.filter(this::confirms).isPresent();
        return close.filter(this::overturns).orElse(cleared ? distant : distant.flattened());
    }

    private boolean confirms(AxisProfile close) {
        return close.curvature().isResolved() && !close.curvature().contradicts(distant.curvature());
    }

    /**
     * Short steps can also lose a term to rounding, as in cosh(x) - 1 + x^2. What is left is then an exact parabola,
     * whereas a feature bends. One that is too sharp to resolve leaves the curvature unknown.
     */
    private boolean overturns(AxisProfile close) {
        Window found = close.curvature();
        if (close.isKinked()) {
            return true;
        }
        if (!found.isResolved()) {
            return !distant.isKinked()
                    && found.isLoud()
                    && Math.abs(found.value()) > Math.abs(distant.curvature().value());
        }
        boolean bends = (found.high() > found.low() + 1 || !found.isQuiet()) && Double.isFinite(close.quadraticUpTo());
        return bends && found.contradicts(distant.curvature());
    }
}
