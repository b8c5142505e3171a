package dev.curvet.optimizer.merit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How samples are ranked. The constrained ones hold an objective, an output of at most 1, and one that must be 2. */
class MeritTest {
    private static Merit constrained(Sense sense) {
        BlackBoxConstraints constraints = new BlackBoxConstraints(
                Bounds.of(new double[] {Double.NEGATIVE_INFINITY, 2}, new double[] {1, 2}), OptionalDouble.of(1e-6));
        constraints.calibrate(0, 0, 4, 0, 0);
        constraints.calibrate(1, 0, 0.5, 0, 0);
        constraints.setPenalty(10);
        return new Merit(Scalarization.of(sense), constraints);
    }

    private static Sample of(double... outputs) {
        return Sample.ofOutputs(new double[1], outputs);
    }

    private static double lossOf(LossFunction.Kind kind, double[] sigmas, double... residuals) {
        Scalarization goal = new Scalarization(Sense.MINIMIZE, new LossFunction(kind, 0.25), sigmas);
        return new Merit(goal, Merit.of(Sense.MINIMIZE).constraints())
                .toReport(of(residuals))
                .value();
    }

    @ParameterizedTest
    @EnumSource(Sense.class)
    void feasibleSamplesComeFirstByValueAndTheRestByViolation(Sense sense) {
        Merit formulation = constrained(sense);
        double worse = sense == Sense.MINIMIZE ? 1 : -1;
        List<Sample> order = List.of(
                of(worse, 1 + 1e-7, 2),
                of(2 * worse, -50, 2),
                of(9 * worse, 1.1, 2),
                of(-7 * worse, 1, 1.5),
                of(-6 * worse, 1.5, 2.25),
                of(-99 * worse, 4, 2));

        for (int i = 0; i < order.size(); i++) {
            for (int j = 0; j < order.size(); j++) {
                Sample a = formulation.toReport(order.get(i));
                Sample b = formulation.toReport(order.get(j));
                assertThat(Integer.signum(formulation.compare(a, b))).isEqualTo(Integer.signum(i - j));
                assertThat(Integer.signum(
                                formulation.compareRanked(formulation.toMinimize(a), formulation.toMinimize(b))))
                        .isEqualTo(Integer.signum(i - j));
            }
        }
    }

    @Test
    void theMeritCountsEachViolationInItsSlopeAndFollowsThePenalty() {
        Merit formulation = constrained(Sense.MAXIMIZE);

        Sample ranked = formulation.toMinimize(formulation.toReport(of(5, 3, 1)));
        formulation.constraints().setPenalty(100);

        assertThat(ranked.value()).isEqualTo(-5 + 10 * (2 / 4.0 + 1 / 0.5));
        assertThat(formulation.rank(ranked).value()).isEqualTo(-5 + 100 * (2 / 4.0 + 1 / 0.5));
        assertThat(formulation.toReport(ranked).value()).isEqualTo(5);
    }

    @Test
    void toDominateIsToBeLowerAndViolateNothingMore() {
        Merit formulation = constrained(Sense.MINIMIZE);
        Sample other = formulation.rank(of(0, 2, 2.5));

        assertThat(formulation.dominates(formulation.rank(of(-1, 2, 1.5)), other))
                .isTrue();
        assertThat(formulation.dominates(formulation.rank(of(-99, 2.1, 2)), other))
                .isFalse();
        assertThat(formulation.dominates(formulation.rank(of(99, 0, 2)), other)).isFalse();
    }

    @Test
    void aSampleWithAMissingOrBrokenOutputFails() {
        Merit formulation = constrained(Sense.MINIMIZE);

        assertThat(Stream.of(of(0, Double.NaN, 2), of(0, Double.NEGATIVE_INFINITY, 2), of(0, 2))
                        .map(formulation::toReport)
                        .map(formulation::toMinimize))
                .allMatch(Sample::failed)
                .noneMatch(formulation::isFeasible);
    }

    @Test
    void zerosOfEitherSignTie() {
        assertThat(Merit.of(Sense.MAXIMIZE).compare(of(0.0), of(-0.0))).isZero();
        assertThat(Merit.of(Sense.MINIMIZE).compareRanked(of(0.0), of(-0.0))).isZero();
    }

    @Test
    void aFitIsRankedByTheLossOfItsResidualsInSigmas() {
        double[] sigmas = {1, 2, 0.5};

        assertThat(lossOf(LossFunction.Kind.SQUARES, sigmas, 1, -6, 1)).isEqualTo(1 + 9 + 4);
        assertThat(lossOf(LossFunction.Kind.ABSOLUTE, sigmas, 1, -6, 1)).isEqualTo(1 + 3 + 2);
        assertThat(lossOf(LossFunction.Kind.QUANTILE, sigmas, 1, -6, 1)).isEqualTo(0.25 + 0.75 * 3 + 0.25 * 2);
        assertThat(lossOf(LossFunction.Kind.MAXIMUM, sigmas, 1, -6, 1)).isEqualTo(3);
    }

    @Test
    void aLongSumIsRightToTheLastPlace() {
        double[] residuals = new Random(1).doubles(20_000).toArray();
        double[] ones = Arrays.stream(residuals).map(r -> 1).toArray();
        double exact = Arrays.stream(residuals)
                .mapToObj(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();

        assertThat(lossOf(LossFunction.Kind.ABSOLUTE, ones, residuals)).isCloseTo(exact, within(Math.ulp(exact)));
    }
}
