/** JMH benchmarks, which the {@code jmh} command runs. */
package dev.curvet.benchmarks.bench.jmh;
