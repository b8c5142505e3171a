package dev.curvet.hessian.adaptive;

import java.util.List;

/** A question about the function that is answered in rounds, alongside others. */
interface Inquiry {
    /** Takes in the values of the places last asked for, and returns the next places, or none when it is answered. */
    List<Place> next();
}
