/** Reading the files that users give, and writing files that survive a crash and open safely in a spreadsheet. */
package dev.curvet.benchmarks.io;
