package dev.curvet.optimizer.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.optimizer.program.output.OutputReader;
import dev.curvet.optimizer.program.output.Reading;
import dev.curvet.optimizer.program.output.UnreadableException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Makes the calls of one recipe, from any number of threads. */
public final class Caller implements Serializable {
    private static final long serialVersionUID = 1;

    /** The file in a failed call's folder that says what went wrong. */
    private static final String NOTE = "curvet-failure.txt";

    /** Linux will not start a file while another thread's new process still holds it open for writing. */
    private static final int TRIES_WHILE_BUSY = 20;

    private static final long BUSY_PAUSE_MILLIS = 25;

    private final Recipe recipe;
    private final List<String> command;
    private final boolean usesFolder;
    private final boolean appendsPoint;
    private final boolean appendsPointFile;
    private final @Nullable Folders folders;
    private final Hosts hosts;
    private final Survivors survivors;
    private final OutputReader reader;
    private final Residents residents = new Residents();

    /**
     * Checks the recipe, and makes no call yet.
     *
     * @param outputCount how many outputs a call must give, or 0 for as many as the first that succeeds
     * @throws IllegalArgumentException if its parts do not fit together, or the program is not there
     */
    public Caller(Recipe recipe, int outputCount) {
        recipe.check();
        CommandPaths.requireStartable(recipe);
        Set<String> placeholders = recipe.placeholders();
        this.recipe = recipe;
        this.command = recipe.folders() == null ? recipe.command() : CommandPaths.anchored(recipe);
        this.usesFolder = placeholders.contains(Placeholders.FOLDER)
                || Placeholders.in(String.valueOf(recipe.output().file())).contains(Placeholders.FOLDER);
        this.appendsPoint = !recipe.pointFile() && recipe.names().stream().noneMatch(placeholders::contains);
        this.appendsPointFile = recipe.pointFile() && !placeholders.contains(Placeholders.POINT_FILE);
        this.folders = recipe.folders() == null ? null : new Folders(recipe.folders());
        this.hosts = new Hosts(recipe.hosts());
        this.survivors = new Survivors(recipe.command());
        this.reader = new OutputReader(recipe.output(), outputCount, recipe.pointFile());
    }

    /** Runs the program, on another host too if the first may be at fault. A call that throws leaves no process, no file and no folder. */
    public CallRecord call(double[] point, boolean scalar) throws IOException, InterruptedException {
        if (!recipe.names().isEmpty() && point.length != recipe.names().size()) {
            throw new IllegalArgumentException("the point has " + point.length + " entries but there are "
                    + recipe.names().size() + " names");
        }
        return recipe.hosts().isEmpty() ? callOn(null, point, scalar) : hosts.call(host -> callOn(host, point, scalar));
    }

    private CallRecord callOn(@Nullable String host, double[] point, boolean scalar)
            throws IOException, InterruptedException {
        Path folder = null;
        try {
            folder = folders == null ? null : folders.create();
            return callIn(folder, host, recipe.format().words(point), scalar);
        } catch (IOException | InterruptedException | RuntimeException e) {
            if (folder != null) {
                Folders.remove(folder);
            }
            throw e;
        }
    }

    private CallRecord callIn(@Nullable Path folder, @Nullable String host, List<String> numbers, boolean scalar)
            throws IOException, InterruptedException {
        Path pointFile = recipe.pointFile() ? writePoint(folder, numbers) : null;
        try {
            Map<String, String> values = placeholders(folder, host, pointFile, numbers);
            List<String> words = new ArrayList<>(command);
            words.replaceAll(word -> Placeholders.fill(word, values));
            if (recipe.persistent()) {
                return ask(words, numbers, scalar);
            }
            if (appendsPoint || appendsPointFile) {
                words.addAll(appendsPoint ? numbers : List.of(String.valueOf(pointFile)));
            }
            ProcessBuilder builder = folder == null ? new ProcessBuilder(words) : prepare(folder, words, values);
            String file = recipe.output().file();
            Path outputFile = folder == null || file == null ? null : folder.resolve(Placeholders.fill(file, values));
            return run(builder, folder, outputFile, scanner -> reader.read(scanner, numbers.size(), scalar));
        } finally {
            if (pointFile != null && folder == null) {
                Folders.remove(pointFile);
            }
        }
    }

    private static Path writePoint(@Nullable Path folder, List<String> numbers) throws IOException {
        Path file = folder == null ? Files.createTempFile("curvet-point-", ".txt") : folder.resolve("curvet-point.txt");
        return Files.writeString(file, String.join(" ", numbers) + System.lineSeparator());
    }

    private Map<String, String> placeholders(
            @Nullable Path folder, @Nullable String host, @Nullable Path pointFile, List<String> numbers) {
        Map<String, String> values = new HashMap<>();
        if (usesFolder) {
            values.put(Placeholders.FOLDER, folder == null ? System.getProperty("user.dir") : folder.toString());
        }
        if (host != null) {
            values.put(Placeholders.HOST, host);
        }
        if (pointFile != null) {
            values.put(Placeholders.POINT_FILE, pointFile.toString());
        }
        for (int i = 0; i < recipe.names().size(); i++) {
            values.put(recipe.names().get(i), numbers.get(i));
        }
        return values;
    }

    private ProcessBuilder prepare(Path folder, List<String> words, Map<String, String> values) throws IOException {
        for (InputFile file : recipe.files()) {
            Path target = folder.resolve(file.name());
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            file.writeTo(target, values);
        }
        CommandPaths.asPath(words.get(0))
                .filter(recipe::isInFolder)
                .ifPresent(program -> words.set(0, folder.resolve(program).toString()));
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        builder.environment().put("PWD", folder.toString());
        String input = recipe.standardInput();
        return input == null
                ? builder
                : builder.redirectInput(folder.resolve(input).toFile());
    }

    private CallRecord run(
            ProcessBuilder builder, @Nullable Path folder, @Nullable Path outputFile, Execution.Interpreter interpreter)
            throws IOException, InterruptedException {
        Transcript transcript = new Transcript();
        try {
            Reading reading = new Execution(recipe, start(builder), outputFile, transcript, interpreter).outputs();
            return new CallRecord(builder.command(), folder, transcript, reading, null);
        } catch (UnreadableException e) {
            return failed(builder.command(), folder, transcript, e);
        }
    }

    /** Asks a process that is running, or else a new one. */
    private CallRecord ask(List<String> words, List<String> numbers, boolean scalar)
            throws IOException, InterruptedException {
        while (true) {
            Optional<Resident> idle = residents.take(words);
            Resident resident = idle.isPresent() ? idle.get() : new Resident(words, start(new ProcessBuilder(words)));
            Transcript transcript = new Transcript(numbers);
            Exchange exchange = new Exchange(recipe, reader, resident, transcript, numbers, scalar);
            try {
                Optional<Reading> reading = exchange.outputs();
                if (reading.isPresent()) {
                    return new CallRecord(words, null, transcript, reading.get(), null);
                }
            } catch (UnreadableException e) {
                return failed(words, null, transcript, e);
            } finally {
                if (exchange.isInStep() && resident.isOpen()) {
                    residents.giveBack(resident);
                } else {
                    resident.end();
                }
            }
        }
    }

    private CallRecord failed(
            List<String> words, @Nullable Path folder, Transcript transcript, UnreadableException why) {
        CallRecord failed =
                new CallRecord(words, folder, transcript, Reading.failed(Math.max(1, reader.expected())), why);
        if (folder != null) {
            leaveNote(folder, failed);
        }
        return failed;
    }

    /** Ends the processes of a persistent program that are between calls. */
    public void close() {
        residents.close();
    }

    private ProcessTree start(ProcessBuilder builder) throws IOException, InterruptedException {
        survivors.prepare(builder);
        for (int tries = 1; ; tries++) {
            try {
                return ProcessTree.start(builder);
            } catch (IOException e) {
                String cause = String.valueOf(
                        Objects.requireNonNullElse(e.getCause(), e).getMessage());
                if (!cause.matches(".*error[=:] ?26\\b.*") || tries == TRIES_WHILE_BUSY) {
                    boolean missing = cause.matches(".*error[=:] ?2\\b.*");
                    String hint = missing ? "; if it is a script, check its #! line and its line endings" : "";
                    throw new IOException("cannot start " + builder.command().get(0) + ": " + cause + hint, e);
                }
                Thread.sleep(BUSY_PAUSE_MILLIS);
            }
        }
    }

    private static void leaveNote(Path folder, CallRecord call) {
        try {
            Files.write(folder.resolve(NOTE), (call + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            LoggerFactory.getLogger(Caller.class).debug("No note could be left in {}", folder, e);
        }
    }

    /** Removes the folder of a call, and refuses any other. */
    public void discard(Path folder) {
        if (folders == null || !folders.holds(folder)) {
            throw new IllegalArgumentException(folder + " is not the folder of a call");
        }
        Folders.remove(folder);
    }
}
