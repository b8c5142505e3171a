/** Numerals, encodings, cells and JSON as people and programs write them, for journals, programs' outputs and tables alike. */
package dev.curvet.optimizer.text;
