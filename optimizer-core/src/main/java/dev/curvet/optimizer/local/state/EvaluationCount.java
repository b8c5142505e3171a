package dev.curvet.optimizer.local.state;

/** The evaluations that the engine has paid for. It is the only clock that the algorithm has. */
public final class EvaluationCount {
    private long total;
    private int checks;
    private boolean checking;

    /** Says whether the evaluations from now on go into checking for convergence. */
    public void setChecking(boolean checking) {
        this.checking = checking;
    }

    public boolean isChecking() {
        return checking;
    }

    public void add(int count) {
        total += count;
        checks += checking ? count : 0;
    }

    public long total() {
        return total;
    }

    public int checks() {
        return checks;
    }
}
