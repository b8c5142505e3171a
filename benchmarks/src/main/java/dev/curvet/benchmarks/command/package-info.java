/** What every command has: its two streams, and checks of its options. */
package dev.curvet.benchmarks.command;
