package dev.curvet.optimizer.program.output;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a program's outputs are found.
 *
 * @param file the file in the call's folder, or null for the standard output
 * @param patterns what marks the outputs, or none for whole lines
 * @param lines which lines or matches count
 * @param picked the places of the numbers that are outputs, from 0, or none for all
 * @param objective the labels of the value or the residuals, or none for all that is no constraint
 * @param constraints the last outputs
 * @param nomad whether a line is columns between blanks, of which those past the outputs may hold anything
 */
public record OutputFormat(
        @Nullable String file,
        List<Pattern> patterns,
        Choice lines,
        List<Integer> picked,
        List<String> objective,
        List<ConstraintOutput> constraints,
        boolean nomad)
        implements Serializable {

    /** Which lines count. */
    public enum Choice {
        /** The last, unless others may as well be meant. */
        LAST_IF_CLEAR,
        LAST,
        FIRST,
        ALL
    }

    String source() {
        return file == null ? "its standard output" : file;
    }
}
