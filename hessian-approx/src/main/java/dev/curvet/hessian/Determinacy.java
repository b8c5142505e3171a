package dev.curvet.hessian;

/**
 * How a matrix of directions, or a family of them, relates to the space. The determinacy of S and that of the T_i
 * together give the paper's 16 cases.
 */
public enum Determinacy {
    /** Independent columns, too few to span the space. Of a family: all are independent, and one has too few. */
    UNDERDETERMINED,
    /** A basis. Of a family: all are. */
    DETERMINED,
    /** More columns than variables, which span the space. Of a family: all span it, and one has more. */
    OVERDETERMINED,
    /** None of the other three. */
    NONDETERMINED;

    static Determinacy of(boolean independent, boolean spanning) {
        if (independent) {
            return spanning ? DETERMINED : UNDERDETERMINED;
        }
        return spanning ? OVERDETERMINED : NONDETERMINED;
    }

    boolean independent() {
        return this == DETERMINED || this == UNDERDETERMINED;
    }

    boolean spanning() {
        return this == DETERMINED || this == OVERDETERMINED;
    }

    /** The determinacy of the union of two families. */
    Determinacy and(Determinacy other) {
        return of(independent() && other.independent(), spanning() && other.spanning());
    }
}
