package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.Variable;
import dev.curvet.benchmarks.tool.job.Variables;
import dev.curvet.optimizer.text.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** The library's JSON of a result, with what only the command line knows: signals, abandoned calls and folders. */
public final class ResultJson {
    private ResultJson() {}

    public static String of(JobResult finding) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("reason", finding.reason());
        members.put("evaluations", finding.evaluations());
        members.put("failedEvaluations", finding.failures());
        members.put("rounds", finding.rounds());
        finding.bestFolder().ifPresent(folder -> members.put("bestFolder", folder));
        Variables variables = finding.job().variables();
        Map<String, Object> chosen = new LinkedHashMap<>();
        for (Variable variable : variables.categorical()) {
            double place = finding.result().point()[variables.all().indexOf(variable)];
            chosen.put(variable.name(), variable.allowed().categories().get((int) place));
        }
        if (!chosen.isEmpty()) {
            members.put("categories", chosen);
        }
        IntervalSummary.addTo(members, finding);
        return Json.amend(finding.result().toJson(), members);
    }
}
