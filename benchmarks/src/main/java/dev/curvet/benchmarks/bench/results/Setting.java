package dev.curvet.benchmarks.bench.results;

/**
 * What a trial was run with.
 *
 * @param version the library's version
 * @param build a checksum of the solver's code
 * @param options the options that shape the results, as they would be typed
 * @param timeout the seconds after which a solver that evaluates nothing counted as hung
 * @param startValue the problem's value at its start
 * @param referenceValue the lowest value known for the problem, or NaN
 * @param constraints the number of its constraints besides the box
 */
public record Setting(
        String version,
        String build,
        String options,
        double timeout,
        double startValue,
        double referenceValue,
        int constraints,
        Provenance provenance) {}
