package dev.curvet.benchmarks.bench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.TestProblem;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProblemsTest {
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "CUTEST.*")
    void valuesMatchThoseOfAnIndependentImplementation(StandardSuite suite) {
        List<TestProblem> problems = suite.problems();
        List<Reference> references = suite.references();
        assertThat(problems)
                .hasSameSizeAs(references)
                .hasSize(Map.of(StandardSuite.SCALABLE, 30, StandardSuite.EVERYDAY, 200)
                        .getOrDefault(suite, 53));
        for (int i = 0; i < problems.size(); i++) {
            TestProblem problem = problems.get(i);
            Reference reference = references.get(i);
            assertThat(reference.describes(problem)).as("%s", problem).isTrue();

            assertThat(problem.objective().value(problem.start())
                            / reference.start().value())
                    .as("%s at its start", problem)
                    .isCloseTo(1, within(1e-12));
            assertThat(problem.objective().value(Reference.probe(problem))
                            / reference.probe().value())
                    .as("%s at its probe", problem)
                    .isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void theBoxIsLopsidedAroundTheStart() {
        TestProblem meyer = StandardSuite.MORE_WILD_BOX.problems().get(17);
        assertThat(meyer.bounds().lower()).containsExactly(new double[] {-0.58, 1600, 100}, within(1e-12));
        assertThat(meyer.bounds().upper()).containsExactly(new double[] {0.92, 7600, 475}, within(1e-12));
    }

    @Test
    void scalableFunctionsExistWhereTheirFormulasDo() {
        assertThat(Scalable.problems(1000)).hasSize(10);
        assertThat(Scalable.problems(2)).hasSize(8);
        assertThatThrownBy(() -> Scalable.POWELLSG.problem(10)).hasMessageContaining("powellsg");
    }

    @Test
    void noiseHasTheStatedSize() {
        DescriptiveStatistics relative = new DescriptiveStatistics(draws(new Disturbance(0.01, 0, 0), 1));
        DescriptiveStatistics absolute = new DescriptiveStatistics(draws(new Disturbance(0, 0.01, 0), 1));
        assertThat(relative.getMean()).isCloseTo(50, within(0.02));
        assertThat(relative.getStandardDeviation()).isCloseTo(0.5, within(0.02));
        assertThat(absolute.getStandardDeviation()).isCloseTo(0.01, within(0.0004));
    }

    @Test
    void eachOutputHasNoiseOfItsOwn() {
        assertThat(new Disturbance(0.01, 0, 0).sequence(1).apply(new double[] {1, 1, 1}))
                .doesNotHaveDuplicates();
    }

    @Test
    void failuresSpareTheFirstCallAndFollowTheSeed() {
        Disturbance failing = StandardSuite.MORE_WILD_FAILING.disturbance();
        assertThat(DoubleStream.of(draws(failing, 1)).filter(Double::isNaN).count())
                .isBetween(900L, 1100L);
        assertThat(draws(failing, 1)).isEqualTo(draws(failing, 1)).isNotEqualTo(draws(failing, 2));
        assertThat(IntStream.range(0, 100).mapToDouble(k -> failing.sequence(k).apply(new double[] {1})[0]))
                .containsOnly(1.0);
    }

    private static double[] draws(Disturbance disturbance, int repetition) {
        UnaryOperator<double[]> sequence = disturbance.sequence(Disturbance.seed("any", repetition));
        return DoubleStream.generate(() -> sequence.apply(new double[] {50})[0])
                .limit(10_000)
                .toArray();
    }
}
