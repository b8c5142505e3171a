package dev.curvet.hessian.adaptive;

import dev.curvet.hessian.linalg.UncertainSpectrum;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * A Hessian in the coordinates in which it was measured, and the linear map from those to the user's variables. Signs
 * and inverses are found in the coordinates and mapped afterwards: in the variables, rounding could erase them.
 */
public final class Frame implements Serializable {
    private static final long serialVersionUID = 1;

    private final Derivatives derivatives;
    private final List<Integer> free;
    private final LinearMap toVariables;

    /** Each costs an eigendecomposition, so it is made when it is first needed. */
    private final transient Map<List<Integer>, Optional<UncertainSpectrum>> spectra = new ConcurrentHashMap<>();

    /** Carries a step from one set of coordinates to another. */
    public interface LinearMap extends UnaryOperator<double[]>, Serializable {}

    /** The free coordinates are those that are not fixed, on a bound or at a kink. */
    Frame(Derivatives derivatives, List<Integer> free, LinearMap toVariables) {
        this.derivatives = derivatives;
        this.free = free;
        this.toVariables = toVariables;
    }

    /** Returns this frame with one more linear map after its own. */
    public Frame then(LinearMap map) {
        return new Frame(derivatives, free, step -> map.apply(toVariables.apply(step)));
    }

    /** Returns the number of coordinates that are not fixed. */
    public int dimension() {
        return derivatives.movable().size();
    }

    /** Returns the signs of the eigenvalues, unless some entry could not be measured. */
    public Optional<UncertainSpectrum> spectrum() {
        return spectrum(derivatives.movable());
    }

    /** Returns independent directions, in the variables, that span those whose curvature cannot be told from zero. */
    public List<double[]> flatDirections() {
        return spectrum()
                .map(known -> inVariables(known.nullSpace(), derivatives.movable()))
                .orElse(List.of());
    }

    /** Returns vectors whose outer products sum to the covariance, if the Hessian in the free coordinates has one. */
    public Optional<List<double[]>> covarianceFactor() {
        return spectrum(free)
                .filter(known -> known.count(1) == free.size())
                .map(known -> inVariables(known.inverseFactor(), free));
    }

    /** Returns whether the Hessian in the free coordinates is known, and has no negative eigenvalue. */
    boolean isConvex() {
        return spectrum(free).filter(known -> known.count(-1) == 0).isPresent();
    }

    private Optional<UncertainSpectrum> spectrum(List<Integer> coordinates) {
        return spectra.computeIfAbsent(
                coordinates,
                unused -> derivatives.isFinite(coordinates)
                        ? Optional.of(new UncertainSpectrum(
                                Derivatives.restricted(derivatives.hessian(), coordinates),
                                Derivatives.restricted(derivatives.errors(), coordinates)))
                        : Optional.empty());
    }

    private List<double[]> inVariables(List<double[]> vectors, List<Integer> coordinates) {
        return vectors.stream()
                .map(entries -> {
                    double[] step = new double[derivatives.steps().length];
                    for (int a = 0; a < entries.length; a++) {
                        step[coordinates.get(a)] = entries[a];
                    }
                    return toVariables.apply(step);
                })
                .toList();
    }

    private Object readResolve() {
        return new Frame(derivatives, free, toVariables);
    }
}
