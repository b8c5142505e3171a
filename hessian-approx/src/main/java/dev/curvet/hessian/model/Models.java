package dev.curvet.hessian.model;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.check.Checks;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The models that come with Curvet. They are serializable, a {@linkplain #stencil stencil's} if its function is. */
public final class Models {
    private static final ModelFactory REUSE = new BuiltIn(
            "reuse",
            200,
            (region, guess, noise) ->
                    noise.isPresent() ? new SmoothingModel(region, guess, noise) : new RefitModel(region, guess));
    private static final ModelFactory SECANT =
            new BuiltIn("secant", 2000, (region, guess, noise) -> new DifferenceModel(region, guess, noise, null));
    private static final ModelFactory GSH = whole("gsh", n -> Stencil.minimalPoised(Directions.identity(n), 0));
    private static final ModelFactory GCSH = whole("gcsh", n -> Stencil.fullCentered(Directions.identity(n)));

    private Models() {}

    /** {@return the model that is refitted to the nearest samples: 1 or 2 evaluations an iteration, n up to 200} */
    public static ModelFactory reuse() {
        return REUSE;
    }

    /** {@return the model that adds one GSH column to a BFGS matrix: n + 1 evaluations an iteration, n up to 2000} */
    public static ModelFactory secant() {
        return SECANT;
    }

    /**
     * {@return the GSH on a minimal poised set, with reuse, for n up to 200} It lays its (n + 1)(n + 2)/2 points at
     * every (n + 3)-th centre, and more often in wide rounds. The centres between cost n + 1 evaluations, as in {@link
     * #stencil}.
     */
    public static ModelFactory gsh() {
        return GSH;
    }

    /**
     * {@return the GCSH, with reuse, for n up to 200} It lays its n^2 + n + 1 points at every (2n + 2)-th centre, and
     * more often in wide rounds. The centres between cost n + 1 evaluations, as in {@link #stencil}.
     */
    public static ModelFactory gcsh() {
        return GCSH;
    }

    /**
     * Makes a model of any stencil, which it lays at the k-th centre of a descent, the 2k-th, and so on. At the others
     * it takes a simplex gradient, whose difference from the last is a row of a GSH, and updates the Hessian with that
     * by the BFGS formula. The Hessian is kept symmetric, with its eigenvalues made positive.
     *
     * <p>Only the stencil's shape counts. Its coordinates are the free variables, each in a unit that the model picks
     * to suit its size and the error of the values. A stencil that would leave the bounds is moved inward, and a value
     * that fails is filled in from its neighbours.
     *
     * <p>A partial stencil, whose S or T_i do not span the space, replaces the part of the Hessian that it measures.
     * The rest is kept from earlier centres, or is zero if k is 1. Centered differences supply a gradient that it
     * lacks.
     *
     * @param stencils the stencil for a number of free variables; deterministic and thread-safe. The model throws an
     *     {@code IllegalArgumentException} if it gives null, a stencil of another dimension, or one whose points hold
     *     more than ten million numbers.
     * @param k at least 1, which is the textbook method: a fresh stencil at every centre
     * @return the model, which is named "stencil" and takes up to 2000 variables
     * @throws IllegalArgumentException if k is less than 1
     */
    public static ModelFactory stencil(IntFunction<Stencil> stencils, int k) {
        Objects.requireNonNull(stencils, "stencils is null");
        Checks.atLeast("k", k, 1);
        return new StencilFactory(stencils, k);
    }

    private static ModelFactory whole(String name, IntFunction<Stencil> stencils) {
        return new BuiltIn(name, 200, (region, guess, noise) -> {
            Stencil stencil = stencils.apply(region.dimension());
            return new ModelByWidth(
                    new DifferenceModel(region, guess, noise, StencilSchedule.byCost(stencil)),
                    new WideStencilModel(stencil.isCentered(), noise),
                    stencil.size());
        });
    }

    private interface Constructor {
        LocalModel create(Region region, QuadraticModel guess, Noise noise);
    }

    private record BuiltIn(String name, int maxDimension, Constructor constructor)
            implements ModelFactory, Serializable {
        @Override
        public LocalModel create(Region region, QuadraticModel guess, Noise noise) {
            return constructor.create(region, guess, noise);
        }

        @Override
        public String toString() {
            return name;
        }

        private Object writeReplace() {
            return new BuiltInName(name);
        }
    }

    /** A built-in model travels as its name, so that it arrives as the same constant. */
    private record BuiltInName(String name) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return Stream.of(REUSE, SECANT, GSH, GCSH)
                    .filter(model -> model.name().equals(name))
                    .findAny()
                    .orElseThrow(() -> new InvalidObjectException("no model is named " + name));
        }
    }
}
