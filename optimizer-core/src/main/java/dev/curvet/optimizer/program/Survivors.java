package dev.curvet.optimizer.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Finds the calls that were out when an earlier JVM with the same command and folder was killed, and ends them. Each
 * call inherits the name of its JVM in its environment, where Linux shows it. While it is out it also has an empty file,
 * which tells it from what a finished call left running on purpose. A copy in another JVM looks for itself.
 */
final class Survivors implements Serializable {
    private static final long serialVersionUID = 1;

    private static final String VARIABLE = "CURVET_RUN";
    private static final Pattern OWNER = Pattern.compile("(?:^|\0)" + VARIABLE + "=(\\d{1,18}):(\\d+):([-0-9a-f]+)\0");
    private static final Pattern CALL = Pattern.compile("(?:^|\0)" + ProcessTree.VARIABLE + "=([-0-9a-f]+)\0");

    /** The place of the start time among the fields of /proc/PID/stat that follow the name. */
    private static final int START_TIME = 19;

    private final List<String> command;
    private transient @Nullable String owner;

    Survivors(List<String> command) {
        this.command = command;
    }

    /** Ends the survivors, if no call has done so yet, and marks a process that is about to start as this run's. */
    synchronized void prepare(ProcessBuilder builder) {
        if (owner == null) {
            String key = UUID.nameUUIDFromBytes((System.getProperty("user.dir") + command).getBytes(UTF_8))
                    .toString();
            end(key);
            owner = ProcessHandle.current().pid() + ":" + birthOf(ProcessHandle.current()) + ":" + key;
        }
        builder.environment().put(VARIABLE, owner);
    }

    private static void end(String key) {
        Map<String, List<ProcessHandle>> calls = new TreeMap<>();
        if (ProcessTree.SHOWS_ENVIRONMENTS) {
            ProcessHandle.allProcesses()
                    .filter(process -> !process.equals(ProcessHandle.current()))
                    .forEach(process -> orphanedCall(process, key)
                            .ifPresent(mark -> calls.computeIfAbsent(mark, none -> new ArrayList<>())
                                    .add(process)));
        }
        if (calls.isEmpty()) {
            return;
        }
        List<ProcessHandle> all = calls.values().stream().flatMap(List::stream).toList();
        LoggerFactory.getLogger(Survivors.class)
                .warn(
                        "Ending the processes {}, of calls that have survived a run that was killed",
                        all.stream().map(ProcessHandle::pid).toList());
        ProcessTree.end(all, calls.keySet(), Instant.MIN);
        calls.keySet().forEach(ProcessTree::release);
    }

    /** Returns the mark of the call that a process belongs to, if that is still out although its JVM has gone. */
    private static Optional<String> orphanedCall(ProcessHandle process, String key) {
        String environment = ProcessTree.procFile(process, "environ");
        Matcher run = OWNER.matcher(environment);
        Matcher call = CALL.matcher(environment);
        boolean orphaned = run.find()
                && run.group(3).equals(key)
                && ProcessHandle.of(Long.parseLong(run.group(1)))
                        .filter(jvm ->
                                ProcessTree.isRunning(jvm) && birthOf(jvm).equals(run.group(2)))
                        .isEmpty();
        return orphaned && call.find() ? Optional.of(call.group(1)).filter(ProcessTree::isOut) : Optional.empty();
    }

    /** Tells a process from a later one with its number. Unlike a date, these ticks do not move with the clock. */
    private static String birthOf(ProcessHandle process) {
        String stat = ProcessTree.procFile(process, "stat");
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", -1);
        return fields.length > START_TIME ? fields[START_TIME] : "0";
    }
}
