package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.BOWL;
import static dev.curvet.optimizer.Spy.VALLEY;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.internal.json.JsonObject;
import com.hazelcast.internal.json.JsonValue;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.text.Json;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The JSON is read back by Hazelcast's parser. */
class ResultJsonTest {
    private static JsonObject parse(String text) {
        return com.hazelcast.internal.json.Json.parse(text).asObject();
    }

    private static double[] numbers(JsonValue array) {
        return array.asArray().values().stream()
                .mapToDouble(JsonValue::asDouble)
                .toArray();
    }

    @Test
    void aFitReadsBackExactlyUnderTheReleasedKeys() {
        Problem problem = Problem.startingAt(new double[] {1, 1, 3})
                .withNames("a", "b", "c")
                .withBounds(new double[] {-9, -9, 3}, new double[] {9, 9, 3})
                .withConstraints(new double[] {-9}, new double[] {0.5});
        Result fit = Minimizer.builder()
                .curvature(true)
                .build()
                .fit(p -> new double[] {p[0] - 1, p[0] + p[1] - p[2], p[0] + 2 * p[1] - 4, p[0]}, problem);

        JsonObject json = parse(fit.toJson());

        assertThat(json.names())
                .doesNotHaveDuplicates()
                .containsSubsequence(
                        ("status reason usable names point value outputs feasible violation active ineffectiveVariables"
                                        + " runawayVariables evaluations failedEvaluations reusedEvaluations rounds hessian standardErrors"
                                        + " covariance rank degreesOfFreedom flatDirections historyPoints historyValues")
                                .split(" "));
        assertThat(json.get("status").asString()).isEqualTo("CONVERGED");
        assertThat(json.get("usable").asBoolean()).isTrue();
        assertThat(json.get("names")).hasToString("[\"a\",\"b\",\"c\"]");
        assertThat(json.get("fixedVariables")).hasToString("[2]");
        assertThat(json.get("evaluations").asInt()).isEqualTo(fit.evaluations());
        assertThat(numbers(json.get("point"))).isEqualTo(fit.point());
        assertThat(numbers(json.get("standardErrors")))
                .isEqualTo(fit.standardErrors().orElseThrow());
        assertThat(numbers(json.get("historyValues")))
                .isEqualTo(fit.history().stream().mapToDouble(Sample::value).toArray());
        assertThat(json.get("active").toString()).contains("{\"index\":0,\"kind\":\"BLACK_BOX\",\"multiplier\":-");
    }

    @Test
    void aFailedRunHasNullForItsValueAndTheJournalsNames() {
        Result result =
                Minimizer.builder().maxEvaluations(3).historyLimit(0).build().minimize(x -> Double.NaN, VALLEY);

        JsonObject json = parse(result.toJson());

        assertThat(json.get("value").isNull()).isTrue();
        assertThat(json.get("usable").asBoolean()).isFalse();
        assertThat(json.get("names")).hasToString("[\"x1\",\"x2\"]");
        assertThat(json.names()).doesNotContain("historyPoints", "standardErrors", "rank");
    }

    @Test
    void anyNameReadsBackAndSurvivesAnAmendment() {
        Random random = new Random(1);
        Minimizer once = Minimizer.builder().maxEvaluations(1).build();
        for (int trial = 0; trial < 200; trial++) {
            StringBuilder name = new StringBuilder("\": ,");
            random.ints(8, 0, trial % 2 == 0 ? 128 : 0x20000).forEach(name::appendCodePoint);
            String text =
                    once.minimize(BOWL, VALLEY.withNames(name.toString(), "b")).toJson();

            JsonObject amended = parse(Json.amend(text, Map.of("reason", name, "extra", 1)));

            assertThat(text).matches("[ -~\n]*");
            assertThat(parse(text).get("names").asArray().get(0).asString()).isEqualTo(name.toString());
            assertThat(amended)
                    .isEqualTo(parse(text).set("reason", name.toString()).add("extra", 1));
        }
    }
}
