package dev.curvet.benchmarks.bench.sif;

/** The limits that keep a small file from taking long or filling the heap, and how much of them one file has used. */
final class Budget {
    /** Files of measured data reach a few megabytes. */
    static final int MAX_BYTES = 16 << 20;

    /** Twice what a full-size file holds when its cards are as short as real ones. */
    static final int MAX_CARDS = 1_000_000;

    /** Far more than a solver without derivatives can use. */
    static final int MAX_VARIABLES = 100_000;

    /** Groups, elements, terms and parameters together; this many take a few hundred megabytes. */
    static final int MAX_ITEMS = 2_000_000;

    /** The linear constraints are kept as a dense matrix, with a column for each free variable. */
    static final int MAX_COEFFICIENTS = 5_000_000;

    /** Cards run and loop turns together; this many take a second or two. */
    static final int MAX_STEPS = 10_000_000;

    /** The format allows three. */
    static final int MAX_LOOP_DEPTH = 8;

    /** The format allows 20 cards of 41 characters. Evaluation recurses at most once for two characters. */
    static final int MAX_EXPRESSION_LENGTH = 4_000;

    /** Keeps the parser's recursion well inside a thread's stack. */
    static final int MAX_EXPRESSION_DEPTH = 100;

    /** Names that one type or one function part declares. Each call sets aside a slot for those that it uses. */
    static final int MAX_NAMES = 1_000;

    private long steps;
    private long items;

    /** Counts cards about to run, or all the turns of a loop before its first. */
    void spendSteps(long count, Card card) {
        steps += count;
        require(steps, MAX_STEPS, "loop turns and cards run", card.line());
    }

    /** Counts things that stay in memory. */
    void spendItems(int count, Card card) {
        items += count;
        require(items, MAX_ITEMS, "groups, elements, terms and parameters", card.line());
    }

    static void require(long count, int limit, String what, int line) {
        if (count > limit) {
            throw new Refusal(line, "past the limit of " + limit + " " + what);
        }
    }
}
