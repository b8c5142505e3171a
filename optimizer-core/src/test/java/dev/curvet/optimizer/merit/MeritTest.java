package dev.curvet.optimizer.merit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How samples are ranked. The constrained ones hold an objective, an output of at most 1, and one that must be 2. */
class MeritTest {
    private static Merit constrained(Sense sense) {
        Merit merit = Merit.of(
                new OutputRoles(
                        Scalarization.of(sense),
                        new Limits(Bounds.of(new double[] {Double.NEGATIVE_INFINITY, 2}, new double[] {1, 2}))),
                Set.of());
        merit.penalty().calibrate(0, 0, 4, 0);
        merit.penalty().calibrate(1, 0, 0.5, 0);
        merit.penalty().setFactor(10);
        return merit;
    }

    private static Feasibility judge(OutputRoles roles) {
        return new Feasibility(roles, OptionalDouble.of(1e-6));
    }

    private static Sample of(double... outputs) {
        return Sample.ofOutputs(new double[1], outputs);
    }

    private static double lossOf(LossFunction.LossKind kind, double[] sigmas, double... residuals) {
        Scalarization goal = new Scalarization(Sense.MINIMIZE, new LossFunction(kind, 0.25), sigmas);
        return new OutputRoles(goal, Limits.NONE).toReport(of(residuals)).value();
    }

    @ParameterizedTest
    @EnumSource(Sense.class)
    void feasibleSamplesComeFirstByValueAndTheRestByViolation(Sense sense) {
        Merit merit = constrained(sense);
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
                Sample a = merit.roles().toReport(order.get(i));
                Sample b = merit.roles().toReport(order.get(j));
                assertThat(Integer.signum(judge(merit.roles()).compare(a, b))).isEqualTo(Integer.signum(i - j));
                assertThat(Integer.signum(judge(merit.roles())
                                .compareRanked(
                                        merit.roles().toMinimize(a),
                                        merit.roles().toMinimize(b))))
                        .isEqualTo(Integer.signum(i - j));
            }
        }
    }

    @Test
    void theMeritCountsEachViolationInItsSlopeAndFollowsThePenalty() {
        Merit merit = constrained(Sense.MAXIMIZE);

        Sample ranked = merit.rank(of(5, 3, 1));
        merit.penalty().setFactor(100);

        assertThat(ranked.value()).isEqualTo(-5 + 10 * (2 / 4.0 + 1 / 0.5));
        assertThat(merit.rank(ranked).value()).isEqualTo(-5 + 100 * (2 / 4.0 + 1 / 0.5));
        assertThat(merit.roles().toReport(ranked).value()).isEqualTo(5);
    }

    @Test
    void toDominateIsToBeLowerAndViolateNothingMore() {
        Merit merit = constrained(Sense.MINIMIZE);
        Sample other = merit.rank(of(0, 2, 2.5));

        assertThat(merit.dominates(merit.rank(of(-1, 2, 1.5)), other)).isTrue();
        assertThat(merit.dominates(merit.rank(of(-99, 2.1, 2)), other)).isFalse();
        assertThat(merit.dominates(merit.rank(of(99, 0, 2)), other)).isFalse();
    }

    @Test
    void aSampleWithAMissingOrBrokenOutputFails() {
        Merit merit = constrained(Sense.MINIMIZE);

        assertThat(Stream.of(of(0, Double.NaN, 2), of(0, Double.NEGATIVE_INFINITY, 2), of(0, 2))
                        .map(merit.roles()::toReport)
                        .map(merit.roles()::toMinimize))
                .allMatch(Sample::failed)
                .noneMatch(judge(merit.roles())::holds);
    }

    @Test
    void zerosOfEitherSignTie() {
        assertThat(judge(new OutputRoles(Scalarization.of(Sense.MAXIMIZE), Limits.NONE))
                        .compare(of(0.0), of(-0.0)))
                .isZero();
        assertThat(judge(new OutputRoles(Scalarization.of(Sense.MINIMIZE), Limits.NONE))
                        .compareRanked(of(0.0), of(-0.0)))
                .isZero();
    }

    @Test
    void aFitIsRankedByTheLossOfItsResidualsInSigmas() {
        double[] sigmas = {1, 2, 0.5};

        assertThat(lossOf(LossFunction.LossKind.SQUARES, sigmas, 1, -6, 1)).isEqualTo(1 + 9 + 4);
        assertThat(lossOf(LossFunction.LossKind.ABSOLUTE, sigmas, 1, -6, 1)).isEqualTo(1 + 3 + 2);
        assertThat(lossOf(LossFunction.LossKind.QUANTILE, sigmas, 1, -6, 1)).isEqualTo(0.25 + 0.75 * 3 + 0.25 * 2);
        assertThat(lossOf(LossFunction.LossKind.MAXIMUM, sigmas, 1, -6, 1)).isEqualTo(3);
    }

    @Test
    void aLongSumIsRightToTheLastPlace() {
        double[] residuals = new Random(1).doubles(20_000).toArray();
        double[] ones = Arrays.stream(residuals).map(r -> 1).toArray();
        double exact = Arrays.stream(residuals)
                .mapToObj(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();

        assertThat(lossOf(LossFunction.LossKind.ABSOLUTE, ones, residuals)).isCloseTo(exact, within(Math.ulp(exact)));
    }
}
