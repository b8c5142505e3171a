package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.TestProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The suites on which the peers were recorded. */
public enum StandardSuite {
    MORE_WILD("smooth sums of squares in 2 to 12 variables", Disturbance.NONE),
    MORE_WILD_BOX("more-wild in a box around the start", Disturbance.NONE),
    MORE_WILD_FAILING("more-wild where one call in ten returns NaN", new Disturbance(0, 0, 0.1)),
    MORE_WILD_RELATIVE_NOISE("more-wild with 1% noise", new Disturbance(0.01, 0, 0)),
    MORE_WILD_ABSOLUTE_NOISE("more-wild with noise of deviation 0.01", new Disturbance(0, 0.01, 0)),
    SCALABLE("ten functions in 20, 48 and 100 variables", Disturbance.NONE),
    CUTEST_FREE("unconstrained CUTEst problems, from your own SIF files", Disturbance.NONE),
    CUTEST_BOUNDED("bound-constrained CUTEst problems, from your own SIF files", Disturbance.NONE),
    MORE_WILD_RESIDUALS("more-wild with its residuals in view", Disturbance.NONE),
    MORE_WILD_RESIDUALS_BOX("more-wild-box with its residuals in view", Disturbance.NONE),
    MORE_WILD_RESIDUALS_NOISE("more-wild-residuals with 1% noise on each residual", new Disturbance(0.01, 0, 0)),
    CUTEST_EQUATIONS("CUTEst's systems of equations as fits, from your own SIF files", Disturbance.NONE),
    CUTEST_LINEAR("CUTEst problems with linear constraints, from your own SIF files", Disturbance.NONE),
    CUTEST_NONLINEAR("CUTEst problems with nonlinear constraints, from your own SIF files", Disturbance.NONE);

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // a record of numbers
    private final Disturbance disturbance;

    StandardSuite(String description, Disturbance disturbance) {
        this.description = description;
        this.disturbance = disturbance;
    }

    public static Optional<StandardSuite> named(String label) {
        return Arrays.stream(values())
                .filter(suite -> suite.label().equals(label))
                .findFirst();
    }

    /** A problem's name, with its function where the name is only a number, as in "mw07 Rosenbrock". */
    public static String title(String suite, String problem) {
        Optional<String> function = suite.startsWith(MORE_WILD.label()) ? MoreWild.function(problem) : Optional.empty();
        return problem + function.map(known -> " " + known).orElse("");
    }

    /** The name on the command line and in results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String description() {
        return description;
    }

    public Disturbance disturbance() {
        return disturbance;
    }

    /** Whether the problems come from files that Curvet does not ship. */
    public boolean needsSif() {
        return name().startsWith("CUTEST");
    }

    /** What is known of each problem. A disturbed suite is judged on the values of the suite that it disturbs. */
    public List<Reference> references() {
        StandardSuite undisturbed =
                switch (this) {
                    case MORE_WILD_FAILING, MORE_WILD_RELATIVE_NOISE, MORE_WILD_ABSOLUTE_NOISE -> MORE_WILD;
                    case MORE_WILD_RESIDUALS_NOISE -> MORE_WILD_RESIDUALS;
                    default -> this;
                };
        return Reference.load(undisturbed.label());
    }

    /** The problems without their disturbance, each with its reference value; none if they come from SIF files. */
    public List<TestProblem> problems() {
        List<Reference> references = references();
        return unjudged().stream()
                .flatMap(problem -> references.stream()
                        .filter(reference -> reference.name().equals(problem.name()))
                        .map(reference -> problem.withReference(reference.bestValue())))
                .toList();
    }

    private List<TestProblem> unjudged() {
        return switch (this) {
            case MORE_WILD, MORE_WILD_FAILING, MORE_WILD_RELATIVE_NOISE, MORE_WILD_ABSOLUTE_NOISE -> MoreWild.scalar();
            case MORE_WILD_BOX -> MoreWild.boxed(MoreWild.scalar());
            case MORE_WILD_RESIDUALS, MORE_WILD_RESIDUALS_NOISE -> MoreWild.fits();
            case MORE_WILD_RESIDUALS_BOX -> MoreWild.boxed(MoreWild.fits());
            case SCALABLE ->
                Stream.of(20, 48, 100)
                        .flatMap(n -> Scalable.problems(n).stream())
                        .toList();
            case CUTEST_FREE, CUTEST_BOUNDED, CUTEST_EQUATIONS, CUTEST_LINEAR, CUTEST_NONLINEAR -> List.of();
        };
    }
}
