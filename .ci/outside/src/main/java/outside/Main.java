package outside;

import dev.curvet.hessian.Hessians;
import java.io.OutputStream;
import java.io.PrintStream;

/** Prints nothing itself, so whatever appears comes from Curvet or its dependencies. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
        Readme.run(new PrintStream(OutputStream.nullOutputStream()));

        // A covariance starts ojAlgo, which a minimization may never need.
        double variance = Hessians.estimate(x -> x[0] * x[0] + x[1] * x[1], new double[2])
                .covariance()
                .orElseThrow()[0][0];
        if (!(Math.abs(variance - 0.5) < 1e-6)) {
            throw new AssertionError("the variance is " + variance + ", not 0.5");
        }
    }
}
