package dev.curvet.benchmarks.bench.accuracy;

import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** One problem's rows in a file of exact Hessians. Either triangle will do, or both if they agree. */
final class ExactHessian {
    private final String problem;
    private final Map<Position, CsvTable.Row> entries = new LinkedHashMap<>();

    /** A position in the lower triangle, counted from 1. */
    private record Position(int row, int column) {}

    private ExactHessian(String problem) {
        this.problem = problem;
    }

    /** Reads a file's Hessians, in the order in which they first appear. */
    static List<ExactHessian> readAll(Path file) throws IOException {
        Map<String, ExactHessian> hessians = new LinkedHashMap<>();
        for (CsvTable.Row row :
                CsvTable.read(file, "problem", "i", "j", "value").rows()) {
            String name = row.text("problem");
            hessians.computeIfAbsent(name.toUpperCase(Locale.ROOT), unused -> new ExactHessian(name))
                    .add(row);
        }
        if (hessians.isEmpty()) {
            throw new InputException(file + " has no rows below its header");
        }
        return List.copyOf(hessians.values());
    }

    private void add(CsvTable.Row row) {
        int i = row.integer("i");
        int j = row.integer("j");
        double value = row.number("value");
        if (Math.min(i, j) < 1) {
            throw row.fault("i and j count from 1, but they are " + i + " and " + j);
        }
        if (!Double.isFinite(value)) {
            throw row.fault("value is " + value + "; it must be finite");
        }
        CsvTable.Row earlier = entries.putIfAbsent(new Position(Math.max(i, j), Math.min(i, j)), row);
        if (earlier != null && !Reference.agree(earlier.number("value"), value)) {
            throw row.fault(
                    "entry " + i + ", " + j + " of " + problem + " was given before as " + earlier.number("value"));
        }
    }

    String problem() {
        return problem;
    }

    /** Refuses an entry that a problem of this many variables cannot have. */
    void requireWithin(int dimension) {
        entries.forEach((at, row) -> {
            if (at.row() > dimension) {
                throw row.fault(problem + " has " + dimension + " free variables, so there is no variable " + at.row());
            }
        });
    }

    RealMatrix matrix(int dimension) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(dimension, dimension);
        entries.forEach((at, row) -> {
            matrix.setEntry(at.row() - 1, at.column() - 1, row.number("value"));
            matrix.setEntry(at.column() - 1, at.row() - 1, row.number("value"));
        });
        return matrix;
    }
}
