/** What trials achieved, and its stored form: our own result folders, other tools' histories, and the recorded peers. */
package dev.curvet.benchmarks.bench.results;
