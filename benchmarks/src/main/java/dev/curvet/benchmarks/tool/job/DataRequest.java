package dev.curvet.benchmarks.tool.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A table of data, and what its user has said of its columns.
 *
 * @param abscissa the column to draw the observations against
 * @param sigmasListed whether the standard deviations are given apart from the table
 */
public record DataRequest(
        Path file,
        Optional<String> observed,
        Optional<String> sigma,
        Optional<String> weight,
        Optional<String> abscissa,
        boolean sigmasListed,
        List<String> ignored) {}
