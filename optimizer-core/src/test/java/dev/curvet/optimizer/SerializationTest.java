package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.BOWL;
import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerializationTest {
    /** What the user supplies, and answers for. */
    private static final Set<Class<?>> OPTIONS = Set.of(Executor.class, ModelFactory.class);

    /** The JDK's own are serializable, except for views, which only the round trips below can find. */
    private static final Set<Class<?>> COLLECTIONS =
            Set.of(List.class, Set.class, Map.class, SortedSet.class, SortedMap.class);

    private static final VectorObjective LINE =
            p -> new double[] {p[0] - 1, p[0] + p[1] - 3, p[0] + 2 * p[1] - 4, p[0]};

    /** This goes by the declared types, so it sees a field that is null or empty in every run below. */
    @Test
    void everyFieldOfWhatTravelsIsSerializable() {
        assertThat(unserializable(
                        Result.class, Problem.class, Sample.class, Minimizer.class, MinimizationException.class))
                .isEmpty();
    }

    @Test
    void theSearchForFieldsFindsThoseThatAreNot() {
        @SuppressWarnings("ArrayRecordComponent") // never made
        record Inner(Optional<String> optional, Runnable[] tasks) implements Serializable {}
        record Outer(int number, Map<String, List<Inner>> deep) implements Serializable {}

        assertThat(unserializable(Outer.class)).hasSize(2).allMatch(path -> path.startsWith("Outer.deep."));
    }

    private static List<String> unserializable(Class<?>... roots) {
        List<String> found = new ArrayList<>();
        Set<Class<?>> seen = new HashSet<>();
        for (Class<?> root : roots) {
            visit(root, root.getSimpleName(), seen, found);
        }
        return found;
    }

    private static void visit(Type type, String path, Set<Class<?>> seen, List<String> found) {
        if (type instanceof ParameterizedType generic) {
            visit(generic.getRawType(), path, seen, found);
            List.of(generic.getActualTypeArguments()).forEach(argument -> visit(argument, path, seen, found));
        } else if (type instanceof GenericArrayType array) {
            visit(array.getGenericComponentType(), path, seen, found);
        } else if (!(type instanceof Class<?> plain)) {
            found.add(path + " is a " + type);
        } else if (plain.isArray()) {
            visit(plain.getComponentType(), path, seen, found);
        } else if (Serializable.class.isAssignableFrom(plain)) {
            if (plain.getName().startsWith("dev.curvet.") && seen.add(plain)) {
                visitParts(plain, path, seen, found);
            }
        } else if (!plain.isPrimitive() && !COLLECTIONS.contains(plain) && !OPTIONS.contains(plain)) {
            found.add(path + " is a " + plain.getName());
        }
    }

    private static void visitParts(Class<?> owner, String path, Set<Class<?>> seen, List<String> found) {
        for (Field field : owner.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !Modifier.isTransient(field.getModifiers())) {
                visit(field.getGenericType(), path + "." + field.getName(), seen, found);
            }
        }
        if (owner.isSealed()) {
            List.of(owner.getPermittedSubclasses()).forEach(kind -> visit(kind, path, seen, found));
        }
    }

    @Test
    void everyKindOfResultArrivesWhole() throws Exception {
        Minimizer measuring = Minimizer.builder().curvature(true).build();
        Minimizer brief = Minimizer.builder().maxEvaluations(9).historyLimit(4).build();
        Problem limited = VALLEY.withNames("a", "b").withConstraints(new double[] {-9}, new double[] {0.5});
        Objective valley = x -> Math.pow(x[0] + x[1], 2) + 1e-10 * Math.pow(x[0] - x[1], 2) + 1;
        List<Result> results = List.of(
                measuring.minimize(ROSENBROCK, VALLEY),
                measuring.minimize(valley, VALLEY),
                measuring.fit(LINE, limited),
                measuring.fit(LINE, VALLEY.withLoss(Loss.huber(1))),
                measuring.fit(p -> new double[] {p[0] + p[1], p[0] + p[1] - 1}, VALLEY),
                measuring.minimize(x -> x[0], VALLEY),
                brief.fit(LINE, limited),
                brief.minimizeConstrained(x -> new double[] {BOWL.value(x), x[0]}, limited),
                brief.minimize(ROSENBROCK, new double[30]),
                brief.minimize(x -> Double.NaN, VALLEY),
                Minimizer.builder().absoluteNoise(1e-3).build().minimize(BOWL, VALLEY));

        for (Result result : results) {
            Result copy = copyOf(result);
            Spy.assertSameRun(copy, result);
            assertThat(copy.toJson()).isEqualTo(result.toJson());
            assertThat(copy).hasToString(result.toString());
            assertThat(copy.curvature().map(Object::toString))
                    .isEqualTo(result.curvature().map(Object::toString));
        }
    }

    @Test
    void aProblemAndAMinimizerThatHaveTravelledMakeTheSameRun(@TempDir Path folder) throws Exception {
        Problem problem = VALLEY.withNames("a", "b")
                .withBounds(new double[] {-5, -5}, new double[] {5, 5})
                .withTypicalSizes(new double[] {2, 3})
                .withSigmas(new double[] {1, 2, 3})
                .withLoss(Loss.softL1(2))
                .withLinearConstraints(new double[][] {{1, 1}}, new double[] {-9}, new double[] {2})
                .withConstraints(new double[] {-9}, new double[] {0.5})
                .withEarlierEvaluations(List.of(Sample.ofOutputs(new double[2], LINE.values(new double[2]))));
        Minimizer.Builder builder = Minimizer.builder()
                .maxEvaluations(60)
                .targetValue(-1)
                .restarts(3)
                .lookFar(false)
                .feasibilityTolerance(1e-9)
                .timeLimit(Duration.ofHours(1))
                .batchSize(2)
                .model(Models.reuse())
                .listener((Listener & Serializable) progress -> progress.evaluations() < 50);

        Result here = builder.build().fit(LINE, problem);
        Result there =
                copyOf(builder.journal(folder.resolve("run.csv")).build()).fit(LINE, copyOf(problem));

        assertThat(there.toJson()).isEqualTo(here.toJson());
        assertThat(folder.resolve("run.csv")).isNotEmptyFile();
    }

    @Test
    void modelsTravel() throws Exception {
        for (ModelFactory model : List.of(Models.reuse(), Models.secant(), Models.gsh(), Models.gcsh())) {
            assertThat(copyOf(model)).isSameAs(model);
        }
        ModelFactory own = Models.stencil(
                (IntFunction<Stencil> & Serializable) n -> Stencil.fullCentered(Directions.identity(n)), 2);
        Minimizer minimizer = Minimizer.builder().model(own).build();

        Spy.assertSameRun(copyOf(minimizer).minimize(BOWL, VALLEY), minimizer.minimize(BOWL, VALLEY));
    }

    @Test
    void anOptionThatCannotTravelIsNotDropped() {
        assertThatThrownBy(() ->
                        copyOf(Minimizer.builder().listener(progress -> true).build()))
                .isInstanceOf(NotSerializableException.class);
        assertThatThrownBy(
                        () -> copyOf(Minimizer.builder().executor(Runnable::run).build()))
                .isInstanceOf(NotSerializableException.class);
    }

    @Test
    void aFailureBringsWhatWasPaidFor() throws Exception {
        Objective breaking = x -> {
            if (x[0] > 0) {
                throw new IllegalStateException("broken");
            }
            return BOWL.value(x);
        };
        MinimizationException failure = catchThrowableOfType(
                MinimizationException.class, () -> Minimizer.create().minimize(breaking, VALLEY));

        Spy.assertSameRun(copyOf(failure).result(), failure.result());
    }

    @SuppressWarnings("unchecked") // what is read is what was written
    static <T> T copyOf(T original) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(original);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            return (T) in.readObject();
        }
    }
}
