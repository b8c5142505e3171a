package dev.curvet.benchmarks.bench.sif;

import static dev.curvet.benchmarks.bench.sif.Expression.truncate;

import dev.curvet.benchmarks.bench.sif.Expression.Code;
import dev.curvet.benchmarks.bench.sif.Expression.ValueType;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fortran 77's intrinsic functions of real and integer arguments, under their generic and specific names. */
final class Intrinsics {
    private interface Unary extends Serializable {
        double of(double x);
    }

    private interface Binary extends Serializable {
        double of(double x, double y);
    }

    private interface Linkage {
        Code build(List<Code> arguments);
    }

    /** The type of a function's result. */
    private enum Result {
        REAL,
        INTEGER,
        AS_ARGUMENTS
    }

    private record Intrinsic(int fewest, int most, Result result, Linkage linkage) {}

    private static final Map<String, Intrinsic> FUNCTIONS = new HashMap<>();

    static {
        unary(Result.REAL, Math::sqrt, "SQRT", "DSQRT");
        unary(Result.REAL, Math::exp, "EXP", "DEXP");
        unary(Result.REAL, Math::log, "LOG", "ALOG", "DLOG");
        unary(Result.REAL, Math::log10, "LOG10", "ALOG10", "DLOG10");
        unary(Result.REAL, Math::sin, "SIN", "DSIN");
        unary(Result.REAL, Math::cos, "COS", "DCOS");
        unary(Result.REAL, Math::tan, "TAN", "DTAN");
        unary(Result.REAL, Math::asin, "ASIN", "DASIN");
        unary(Result.REAL, Math::acos, "ACOS", "DACOS");
        unary(Result.REAL, Math::atan, "ATAN", "DATAN");
        unary(Result.REAL, Math::sinh, "SINH", "DSINH");
        unary(Result.REAL, Math::cosh, "COSH", "DCOSH");
        unary(Result.REAL, Math::tanh, "TANH", "DTANH");
        unary(Result.REAL, x -> x, "REAL", "FLOAT", "DFLOAT", "DBLE", "SNGL");
        unary(Result.REAL, Expression::truncate, "AINT", "DINT");
        unary(Result.REAL, Intrinsics::nearest, "ANINT", "DNINT");
        unary(Result.INTEGER, Expression::truncate, "INT", "IFIX", "IDINT");
        unary(Result.INTEGER, Intrinsics::nearest, "NINT", "IDNINT");
        unary(Result.AS_ARGUMENTS, Math::abs, "ABS", "DABS", "IABS");
        binary(Result.REAL, 2, Math::atan2, "ATAN2", "DATAN2");
        binary(Result.REAL, 2, (x, y) -> x * y, "DPROD");
        binary(Result.AS_ARGUMENTS, 2, (x, y) -> x % y, "MOD", "AMOD", "DMOD");
        binary(Result.AS_ARGUMENTS, 2, (x, y) -> y < 0 ? -Math.abs(x) : Math.abs(x), "SIGN", "DSIGN", "ISIGN");
        binary(Result.AS_ARGUMENTS, 2, (x, y) -> Math.max(x - y, 0), "DIM", "DDIM", "IDIM");
        binary(Result.AS_ARGUMENTS, Integer.MAX_VALUE, Math::max, "MAX", "MAX0", "AMAX1", "DMAX1");
        binary(Result.AS_ARGUMENTS, Integer.MAX_VALUE, Math::min, "MIN", "MIN0", "AMIN1", "DMIN1");
        binary(Result.REAL, Integer.MAX_VALUE, Math::max, "AMAX0");
        binary(Result.REAL, Integer.MAX_VALUE, Math::min, "AMIN0");
        binary(Result.INTEGER, Integer.MAX_VALUE, (x, y) -> truncate(Math.max(x, y)), "MAX1");
        binary(Result.INTEGER, Integer.MAX_VALUE, (x, y) -> truncate(Math.min(x, y)), "MIN1");
    }

    private Intrinsics() {}

    static boolean includes(String name) {
        return FUNCTIONS.containsKey(name);
    }

    static Expression call(String name, List<Expression> arguments, Card card) {
        Intrinsic function = FUNCTIONS.get(name);
        if (function == null) {
            throw card.refuse(name + " is not an intrinsic function; external routines and arrays are not supported");
        }
        if (arguments.size() < function.fewest() || arguments.size() > function.most()) {
            throw card.refuse(name + " cannot take " + arguments.size() + " argument(s)");
        }
        boolean integer = function.result() == Result.AS_ARGUMENTS
                ? arguments.stream().allMatch(argument -> argument.type() == ValueType.INTEGER)
                : function.result() == Result.INTEGER;
        List<Code> codes =
                arguments.stream().map(argument -> argument.number(card)).toList();
        return new Expression(
                integer ? ValueType.INTEGER : ValueType.REAL, function.linkage().build(codes));
    }

    private static void unary(Result result, Unary function, String... names) {
        Linkage linkage = arguments -> {
            Code x = arguments.get(0);
            return frame -> function.of(x.value(frame));
        };
        define(new Intrinsic(1, 1, result, linkage), names);
    }

    /** With more than two arguments, the function is folded over them. */
    private static void binary(Result result, int most, Binary function, String... names) {
        Linkage linkage = arguments -> arguments.stream()
                .reduce((x, y) -> frame -> function.of(x.value(frame), y.value(frame)))
                .orElseThrow();
        define(new Intrinsic(2, most, result, linkage), names);
    }

    private static void define(Intrinsic intrinsic, String... names) {
        for (String name : names) {
            FUNCTIONS.put(name, intrinsic);
        }
    }

    /** Halves round away from zero. */
    private static double nearest(double x) {
        double whole = truncate(x);
        return Math.abs(x - whole) >= 0.5 ? whole + Math.signum(x) : whole;
    }
}
