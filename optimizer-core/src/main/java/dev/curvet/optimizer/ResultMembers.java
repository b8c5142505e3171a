package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.problem.Variables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The members of a result's JSON, in order. A key that has been released stays. */
final class ResultMembers {
    private final Result result;
    private final Map<String, Object> members = new LinkedHashMap<>();

    private ResultMembers(Result result) {
        this.result = result;
    }

    static Map<String, Object> of(Result result) {
        ResultMembers json = new ResultMembers(result);
        json.addAnswer();
        json.addCosts();
        json.addUncertainty();
        result.provisional().ifPresent(json::addProvisional);
        json.addHistory();
        return json.members;
    }

    private void addAnswer() {
        int n = result.point().length;
        members.put("status", result.status());
        members.put("reason", result.reason());
        members.put("usable", result.isUsable());
        members.put("names", names(n));
        members.put("point", result.point());
        members.put("value", result.value());
        members.put("outputs", result.outputs());
        members.put("feasible", result.isFeasible());
        members.put("violation", result.violation());
        members.put(
                "active",
                result.activeConstraints().stream().map(ResultMembers::describe).toList());
        members.put("fixedVariables", result.fixedVariables());
        if (!result.discreteVariables().isEmpty()) {
            members.put("discreteVariables", result.discreteVariables());
        }
        members.put("ineffectiveVariables", result.ineffectiveVariables());
        members.put("runawayVariables", result.runawayVariables());
    }

    /** Variables without names have those of a journal's columns. */
    private List<String> names(int n) {
        Variables variables = result.run().variables();
        return variables.isNamed()
                ? variables.names()
                : IntStream.rangeClosed(1, n).mapToObj(i -> "x" + i).toList();
    }

    private static Map<String, Object> describe(ActiveConstraint active) {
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

    private void addCosts() {
        members.put("evaluations", result.evaluations());
        members.put("failedEvaluations", result.failedEvaluations());
        members.put("reusedEvaluations", result.reusedEvaluations());
        members.put("rounds", result.rounds());
    }

    private void addUncertainty() {
        result.noiseLevel().ifPresent(level -> members.put("noiseLevel", level));
        result.curvature().ifPresent(curvature -> members.put("hessian", curvature.hessian()));
        result.standardErrors().ifPresent(errors -> members.put("standardErrors", errors));
        result.covariance().ifPresent(covariance -> members.put("covariance", covariance));
        result.fitStatistics().ifPresent(fit -> {
            members.put("rank", fit.rank());
            members.put("degreesOfFreedom", fit.degreesOfFreedom());
            members.put("chiSquared", fit.chiSquared());
            members.put("reducedChiSquared", fit.reducedChiSquared());
            members.put("aic", fit.aic());
            members.put("bic", fit.bic());
            members.put("flatDirections", fit.flatDirections());
            fit.whyNoCovariance().ifPresent(reason -> members.put("whyNoCovariance", reason));
        });
    }

    private void addProvisional(Provisional provisional) {
        Map<String, Object> known = new LinkedHashMap<>();
        known.put("expectedGain", provisional.expectedGain());
        known.put("influence", provisional.influence());
        known.put(
                "nearlyActive",
                provisional.nearlyActive().stream().map(ResultMembers::describe).toList());
        provisional.fitStatistics().ifPresent(fit -> {
            fit.standardErrors().ifPresent(errors -> known.put("standardErrors", errors));
            fit.covariance().ifPresent(covariance -> known.put("covariance", covariance));
            fit.whyNoCovariance().ifPresent(reason -> known.put("whyNoCovariance", reason));
        });
        provisional
                .nearMiss()
                .ifPresent(sample -> known.put(
                        "nearMiss",
                        new TreeMap<>(Map.of(
                                "point",
                                sample.point(),
                                "value",
                                sample.value(),
                                "violation",
                                provisional.nearMissViolation()))));
        members.put("provisional", known);
    }

    private void addHistory() {
        if (!result.history().isEmpty()) {
            members.put(
                    "historyPoints",
                    result.history().stream().map(Sample::point).toList());
            members.put(
                    "historyValues",
                    result.history().stream().map(Sample::value).toList());
        }
    }
}
