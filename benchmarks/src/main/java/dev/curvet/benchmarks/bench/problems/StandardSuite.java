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
    CUTEST_NONLINEAR("CUTEst problems with nonlinear constraints, from your own SIF files", Disturbance.NONE),
    EVERYDAY("twenty common curves in any units, half of them fitted from a start of ones", Disturbance.NONE),
    MORE_WILD_KINKED("more-wild as the sum of its absolute residuals", Disturbance.NONE),
    MORE_WILD_MINIMAX("more-wild as its largest absolute residual", Disturbance.NONE),
    MORE_WILD_MIXED("more-wild where every second variable is an integer", Disturbance.NONE),
    MORE_WILD_INTEGER("more-wild where every variable is an integer", Disturbance.NONE);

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

    /** The suite of this name, or the one from which an {@link Instance} made it, as in "more-wild with noise 0.1". */
    public static Optional<StandardSuite> behind(String name) {
        return named(name.replaceFirst(" (with|under) .*", ""));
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

    /** Whether a point that was evaluated before costs nothing, as it cost the recorded peers. */
    boolean repeatsAreFree() {
        return switch (this) {
            case EVERYDAY, MORE_WILD_KINKED, MORE_WILD_MINIMAX, MORE_WILD_MIXED, MORE_WILD_INTEGER -> true;
            default -> false;
        };
    }

    /** Whether tolerances are shares of the minimum itself, since the starts lie at any height above it. */
    public boolean isJudgedByMinimum() {
        return this == EVERYDAY;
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
            case EVERYDAY -> Everyday.fits();
            case MORE_WILD_KINKED -> MoreWild.ofAbsoluteResiduals(Double::sum);
            case MORE_WILD_MINIMAX -> MoreWild.ofAbsoluteResiduals(Math::max);
            case MORE_WILD_MIXED -> MoreWild.onLattice(2);
            case MORE_WILD_INTEGER -> MoreWild.onLattice(1);
            case SCALABLE ->
                Stream.of(20, 48, 100)
                        .flatMap(n -> Scalable.problems(n).stream())
                        .toList();
            case CUTEST_FREE, CUTEST_BOUNDED, CUTEST_EQUATIONS, CUTEST_LINEAR, CUTEST_NONLINEAR -> List.of();
        };
    }
}
