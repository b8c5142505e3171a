package dev.curvet.benchmarks.formula;

import static java.util.Map.entry;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.math3.special.Erf;

/** All the functions that a formula may call. */
final class FormulaFunctions {
    private interface OfOne extends Serializable {
        double of(double x);
    }

    private interface OfTwo extends Serializable {
        double of(double x, double y);
    }

    private static final double LOG_2 = StrictMath.log(2);

    private static final Map<String, OfOne> OF_ONE = Map.ofEntries(
            entry("exp", StrictMath::exp),
            entry("expm1", StrictMath::expm1),
            entry("log", StrictMath::log),
            entry("ln", StrictMath::log),
            entry("log10", StrictMath::log10),
            entry("log2", x -> StrictMath.log(x) / LOG_2),
            entry("log1p", StrictMath::log1p),
            entry("sqrt", StrictMath::sqrt),
            entry("cbrt", StrictMath::cbrt),
            entry("abs", StrictMath::abs),
            entry("sign", StrictMath::signum),
            entry("sin", StrictMath::sin),
            entry("cos", StrictMath::cos),
            entry("tan", StrictMath::tan),
            entry("asin", StrictMath::asin),
            entry("acos", StrictMath::acos),
            entry("atan", StrictMath::atan),
            entry("sinh", StrictMath::sinh),
            entry("cosh", StrictMath::cosh),
            entry("tanh", StrictMath::tanh),
            entry("erf", x -> Double.isNaN(x) ? x : Erf.erf(x)),
            entry("erfc", x -> Double.isNaN(x) ? x : Erf.erfc(x)));

    private static final Map<String, OfTwo> OF_TWO = Map.of(
            "min", StrictMath::min,
            "max", StrictMath::max,
            "pow", StrictMath::pow,
            "atan2", StrictMath::atan2,
            "hypot", StrictMath::hypot);

    private FormulaFunctions() {}

    static SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>(OF_ONE.keySet());
        names.addAll(OF_TWO.keySet());
        return names;
    }

    /** How many arguments a function takes, or 0 if there is none of that name. */
    static int arity(String name) {
        return OF_ONE.containsKey(name) ? 1 : OF_TWO.containsKey(name) ? 2 : 0;
    }

    /** The call of a function with as many arguments as it takes. */
    static Computation call(String name, List<Computation> arguments) {
        Computation first = arguments.get(0);
        OfOne ofOne = OF_ONE.get(name);
        if (ofOne != null) {
            return values -> ofOne.of(first.at(values));
        }
        Computation second = arguments.get(1);
        OfTwo ofTwo = Objects.requireNonNull(OF_TWO.get(name));
        return values -> ofTwo.of(first.at(values), second.at(values));
    }
}
