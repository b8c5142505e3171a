package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;

/** The models that come with Curvet. */
public final class Models {
    private static final ModelFactory REUSE = new BuiltIn(
            "reuse",
            200,
            (region, guess, noise) ->
                    noise.isPresent() ? new SmoothingModel(region, guess, noise) : new RefitModel(region, guess));
    private static final ModelFactory SECANT = new BuiltIn("secant", 2000, SecantModel::new);
    private static final ModelFactory GSH =
            new BuiltIn("gsh", 200, (region, guess, noise) -> new StencilModel(false, noise));
    private static final ModelFactory GCSH =
            new BuiltIn("gcsh", 200, (region, guess, noise) -> new StencilModel(true, noise));

    private Models() {}

    /** {@return the model that is refitted to the nearest samples: 1 or 2 evaluations an iteration, n up to 200} */
    public static ModelFactory reuse() {
        return REUSE;
    }

    /** {@return the model that adds one GSH column to a BFGS matrix: n + 1 evaluations an iteration, n up to 2000} */
    public static ModelFactory secant() {
        return SECANT;
    }

    /** {@return a fresh GSH on a minimal poised set: (n + 1)(n + 2)/2 evaluations an iteration, n up to 200} */
    public static ModelFactory gsh() {
        return GSH;
    }

    /** {@return a fresh GCSH: n^2 + n + 1 evaluations an iteration, n up to 200} */
    public static ModelFactory gcsh() {
        return GCSH;
    }

    private interface Constructor {
        LocalModel create(Region region, QuadraticModel guess, Noise noise);
    }

    private record BuiltIn(String name, int maxDimension, Constructor constructor) implements ModelFactory {
        @Override
        public LocalModel create(Region region, QuadraticModel guess, Noise noise) {
            return constructor.create(region, guess, noise);
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
