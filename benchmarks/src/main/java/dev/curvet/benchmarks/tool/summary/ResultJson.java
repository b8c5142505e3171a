package dev.curvet.benchmarks.tool.summary;

import static java.util.stream.Collectors.joining;

import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.ActiveConstraint;
import dev.curvet.optimizer.Result;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.text.StringEscapeUtils;

/** A run's result for other programs. Numbers read back exactly, and one that is not finite is null. */
public final class ResultJson {
    private ResultJson() {}

    public static String of(JobResult finding) {
        return fields(finding).entrySet().stream()
                .map(field -> "  " + member(field))
                .collect(joining(",\n", "{\n", "\n}\n"));
    }

    private static Map<String, Object> fields(JobResult finding) {
        Result result = finding.result();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", result.status());
        fields.put("reason", finding.reason());
        fields.put("usable", finding.isUsable());
        fields.put("names", finding.job().variables().names());
        fields.put("point", result.point());
        fields.put("value", result.value());
        fields.put("outputs", result.outputs());
        fields.put("feasible", result.isFeasible());
        fields.put("violation", result.violation());
        fields.put(
                "active",
                result.activeConstraints().stream().map(ResultJson::fields).toList());
        fields.put("ineffectiveVariables", result.ineffectiveVariables());
        fields.put("runawayVariables", result.runawayVariables());
        fields.put("evaluations", finding.evaluations());
        fields.put("failedEvaluations", finding.failures());
        fields.put("reusedEvaluations", result.reusedEvaluations());
        fields.put("rounds", finding.rounds());
        addUncertainty(result, fields);
        finding.bestFolder().ifPresent(folder -> fields.put("bestFolder", folder));
        if (!result.history().isEmpty()) {
            fields.put(
                    "historyPoints",
                    result.history().stream().map(Sample::point).toList());
            fields.put(
                    "historyValues",
                    result.history().stream().map(Sample::value).toList());
        }
        return fields;
    }

    private static Map<String, Object> fields(ActiveConstraint active) {
        return new TreeMap<>(Map.of(
                "kind",
                active.kind(),
                "index",
                active.index(),
                "side",
                active.side(),
                "multiplier",
                active.multiplier()));
    }

    private static void addUncertainty(Result result, Map<String, Object> fields) {
        result.noiseLevel().ifPresent(level -> fields.put("noiseLevel", level));
        result.curvature().ifPresent(curvature -> fields.put("hessian", curvature.hessian()));
        result.standardErrors().ifPresent(errors -> fields.put("standardErrors", errors));
        result.covariance().ifPresent(covariance -> fields.put("covariance", covariance));
        result.fitStatistics().ifPresent(fit -> {
            fields.put("rank", fit.rank());
            fields.put("degreesOfFreedom", fit.degreesOfFreedom());
            fields.put("flatDirections", fit.flatDirections());
            fit.whyNoCovariance().ifPresent(reason -> fields.put("whyNoCovariance", reason));
        });
    }

    private static String member(Map.Entry<?, ?> field) {
        return json(field.getKey()) + ": " + json(field.getValue());
    }

    private static String json(Object value) {
        if (value instanceof double[] vector) {
            return json(Arrays.stream(vector).boxed().toList());
        }
        if (value instanceof double[][] matrix) {
            return json(List.of(matrix));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(ResultJson::json).collect(joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream().map(ResultJson::member).collect(joining(", ", "{", "}"));
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
        }
        return value instanceof Boolean ? value.toString() : '"' + StringEscapeUtils.escapeJson(value.toString()) + '"';
    }
}
