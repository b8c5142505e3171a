package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Noise;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a run has learnt besides its samples, kept up to date because the run may be stopped at any moment. */
final class Findings {
    private final Set<String> models = new LinkedHashSet<>();
    private Noise noise = Noise.NONE;
    private @Nullable Sample current;
    private @Nullable Sample finished;
    private boolean troubled;
    private boolean checking;
    private long evaluations;
    private int checkEvaluations;

    Noise noise() {
        return noise;
    }

    void setNoise(Noise noise) {
        this.noise = noise;
    }

    /** Notes that tiny differences have stalled or met an edge. */
    void setTroubled() {
        troubled = true;
    }

    boolean isTroubled() {
        return troubled;
    }

    void addModel(String name) {
        models.add(name);
    }

    List<String> models() {
        return List.copyOf(models);
    }

    /** Records the centre of the descent under way. */
    void setCenter(Sample center) {
        current = center;
    }

    /** Keeps the best of the centres so far, before a search that may end somewhere worse. */
    void keepCenter() {
        finished = best();
        current = null;
    }

    private @Nullable Sample best() {
        return finished == null || (current != null && current.value() < finished.value()) ? current : finished;
    }

    Optional<Sample> smoothedBest() {
        return noise.isPresent() ? Optional.ofNullable(best()) : Optional.empty();
    }

    OptionalDouble noiseLevel() {
        Sample best = best();
        return noise.isPresent()
                ? OptionalDouble.of(noise.at(best == null ? 0 : best.value()))
                : OptionalDouble.empty();
    }

    void setChecking(boolean checking) {
        this.checking = checking;
    }

    void countEvaluations(int count) {
        evaluations += count;
        checkEvaluations += checking ? count : 0;
    }

    long evaluations() {
        return evaluations;
    }

    int checkEvaluations() {
        return checkEvaluations;
    }
}
