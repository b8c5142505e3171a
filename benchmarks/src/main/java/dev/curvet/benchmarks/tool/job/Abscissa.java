package dev.curvet.benchmarks.tool.job;

import java.util.List;

/**
 * The column that observations are drawn against.
 *
 * @param values one for each observation, which is NaN where its cell is empty
 * @param response what the observations are called
 * @param isSolePredictor whether nothing else in the table is known to move the predictions
 */
public record Abscissa(String name, List<Double> values, String response, boolean isSolePredictor) {
    static final Abscissa NONE = new Abscissa("", List.of(), "", false);

    Abscissa of(String otherResponse) {
        return new Abscissa(name, values, otherResponse, isSolePredictor);
    }
}
