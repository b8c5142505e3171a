package dev.curvet.hessian;

/** The signs of a Hessian's eigenvalues. One that is within its estimated error of zero counts as zero. */
public enum Definiteness {
    /** All are positive: with a zero gradient, a strict minimum. */
    POSITIVE_DEFINITE,
    /** Some are positive and the rest are zero. */
    POSITIVE_SEMIDEFINITE,
    /** Some are positive and some negative: with a zero gradient, a saddle. */
    INDEFINITE,
    /** Some are negative and the rest are zero. */
    NEGATIVE_SEMIDEFINITE,
    /** All are negative: with a zero gradient, a strict maximum. */
    NEGATIVE_DEFINITE,
    /** None can be told from zero. */
    ZERO,
    /** Some entry of the Hessian could not be measured. */
    UNKNOWN;

    static Definiteness of(int positive, int zero, int negative) {
        if (positive > 0 && negative > 0) {
            return INDEFINITE;
        }
        if (positive > 0) {
            return zero > 0 ? POSITIVE_SEMIDEFINITE : POSITIVE_DEFINITE;
        }
        if (negative > 0) {
            return zero > 0 ? NEGATIVE_SEMIDEFINITE : NEGATIVE_DEFINITE;
        }
        return ZERO;
    }
}
