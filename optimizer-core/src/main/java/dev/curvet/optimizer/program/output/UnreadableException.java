package dev.curvet.optimizer.program.output;

import org.jspecify.annotations.Nullable;

/** Says why a call gave no outputs, in words that follow "the call failed:". */
public final class UnreadableException extends Exception {
    /** What the failure shows. */
    public enum Symptom {
        /** The program failed at this point, or said so. */
        FAILED,
        /** It printed nothing that could be its outputs. */
        ABSENT,
        /** It printed too few. */
        INCOMPLETE,
        /** It seems to work, but its outputs cannot be taken without a guess. */
        AMBIGUOUS
    }

    private final Symptom symptom;
    private final @Nullable String advice;

    /** A failure of the program itself. */
    public UnreadableException(String message) {
        this(Symptom.FAILED, message, null);
    }

    /** The advice is a sentence, which has each option that it names in backticks. */
    public UnreadableException(Symptom symptom, String message, @Nullable String advice) {
        super(message, null, false, false);
        this.symptom = symptom;
        this.advice = advice;
    }

    static UnreadableException absent(String message) {
        return new UnreadableException(Symptom.ABSENT, message, null);
    }

    static UnreadableException ambiguous(String message, String advice) {
        return new UnreadableException(Symptom.AMBIGUOUS, message, advice);
    }

    UnreadableException advising(String sentence) {
        return new UnreadableException(symptom, reason(), sentence);
    }

    /** Returns the message. */
    public String reason() {
        return String.valueOf(getMessage());
    }

    /** Returns what the failure shows. */
    public Symptom symptom() {
        return symptom;
    }

    /** Returns what might mend it, if it seems to lie in how the program is run or read. */
    public @Nullable String advice() {
        return advice;
    }
}
