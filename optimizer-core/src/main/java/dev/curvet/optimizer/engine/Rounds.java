package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** Runs the algorithm: cuts what it asks for into rounds, and answers from memory what was paid for before. */
final class Rounds implements Engine {
    /** How many coordinates the memory of past points may hold, so that it does not grow with the run. */
    private static final int REMEMBERED_COORDINATES = 1 << 18;

    /** After this many turns without a new point, the model is going round in circles. */
    private static final int MAX_IDLE_TURNS = 20_000;

    private final Setup setup;
    private final Findings findings = new Findings();
    private final Map<PointKey, Sample> earlier = new HashMap<>();
    private final LinkedHashMap<PointKey, Sample> recent = new LinkedHashMap<>();
    private final Deque<double[]> queue = new ArrayDeque<>();
    private List<double[]> round = List.of();
    private List<PointKey> requested = List.of();
    private Next next;

    Rounds(Setup setup) {
        this.setup = setup;
        setup.earlier().forEach(sample -> earlier.put(new PointKey(sample.point()), sample));
        next = Next.proceed(() -> Launch.of(setup, findings));
        advance();
    }

    @Override
    public List<double[]> propose() {
        round = new ArrayList<>();
        while (round.size() < setup.batchSize() && !queue.isEmpty()) {
            round.add(queue.removeFirst());
        }
        return round.stream().map(double[]::clone).toList();
    }

    @Override
    public void absorb(double[] values) {
        for (int k = 0; k < values.length; k++) {
            recent.put(new PointKey(round.get(k)), Sample.of(round.get(k), values[k]));
        }
        findings.countEvaluations(values.length);
        advance();
    }

    private void advance() {
        for (int turn = 0; queue.isEmpty() && next instanceof Next.Evaluate done; turn++) {
            List<Sample> samples = new ArrayList<>(requested.size());
            requested.forEach(key -> samples.add(Objects.requireNonNull(recent.getOrDefault(key, earlier.get(key)))));
            forgetOldest();
            next = turn < MAX_IDLE_TURNS
                    ? done.then().apply(samples)
                    : Next.end(Ending.Kind.STALLED, "The model asks only for points that are already evaluated.");
            if (next instanceof Next.Evaluate request) {
                enqueue(request.points());
            }
        }
    }

    private void enqueue(List<double[]> points) {
        requested = new ArrayList<>(points.size());
        Map<PointKey, double[]> fresh = new LinkedHashMap<>();
        for (double[] point : points) {
            double[] inBox = setup.bounds().clip(point);
            for (int i = 0; i < inBox.length; i++) {
                if (Double.isNaN(inBox[i])) {
                    throw new IllegalStateException("the model proposed a point whose entry " + i + " is NaN");
                }
                inBox[i] = Vectors.clamp(inBox[i], -Double.MAX_VALUE, Double.MAX_VALUE);
            }
            PointKey key = new PointKey(inBox);
            requested.add(key);
            if (!recent.containsKey(key) && !earlier.containsKey(key)) {
                fresh.putIfAbsent(key, inBox);
            }
        }
        queue.addAll(fresh.values());
    }

    private void forgetOldest() {
        int n = setup.bounds().dimension();
        int capacity = Math.max(REMEMBERED_COORDINATES / (n + 16), 2 * n + 1);
        var oldest = recent.keySet().iterator();
        while (recent.size() > capacity) {
            oldest.next();
            oldest.remove();
        }
    }

    @Override
    public Optional<Ending> ending() {
        return next instanceof Next.End end ? Optional.of(end.ending()) : Optional.empty();
    }

    @Override
    public OptionalDouble noiseLevel() {
        return findings.noiseLevel();
    }

    @Override
    public Optional<Sample> smoothedBest() {
        return findings.smoothedBest();
    }

    @Override
    public List<String> models() {
        return findings.models();
    }

    @Override
    public int checkEvaluations() {
        return findings.checkEvaluations();
    }
}
