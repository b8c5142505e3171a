/**
 * The journal as a file: its format, its lock, and appending durably. What a run makes of the record is not decided
 * here. Internal; the format is public, and described in the manual.
 */
package dev.curvet.optimizer.journal;
