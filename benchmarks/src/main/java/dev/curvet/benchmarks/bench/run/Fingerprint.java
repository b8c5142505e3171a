package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.bench.solvers.ExternalSolver;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A checksum of a solver's code, by which a run sees that earlier results are of another build. */
final class Fingerprint {
    private static final String UNKNOWN = "unknown";

    private Fingerprint() {}

    static String of(Solver solver) {
        return solver instanceof ExternalSolver external ? ofCommand(external.words()) : of(solver.getClass());
    }

    /** Covers the words, and the content of each file that one of them names, such as a script. */
    private static String ofCommand(List<String> words) {
        CRC32 checksum = new CRC32();
        for (String word : words) {
            checksum.update((word + '\0').getBytes(StandardCharsets.UTF_8));
            if (new File(word).isFile()) {
                try (InputStream in = new CheckedInputStream(new FileInputStream(word), checksum)) {
                    in.transferTo(OutputStream.nullOutputStream());
                } catch (IOException e) {
                    return UNKNOWN;
                }
            }
        }
        return "c" + Long.toHexString(checksum.getValue());
    }

    /** Covers the class's jar, or its package's folder. Time stamps do not count. */
    static String of(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return UNKNOWN;
        }
        try {
            Path place = Path.of(source.getLocation().toURI());
            long sum = Files.isDirectory(place)
                    ? ofFolder(place.resolve(type.getPackageName().replace('.', '/')))
                    : ofJar(place);
            return "c" + Long.toHexString(sum); // the letter keeps a spreadsheet from reading 12e5 as a number
        } catch (IOException | URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
            return UNKNOWN;
        }
    }

    private static long ofJar(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.getName().startsWith("META-INF/"))
                    .mapToLong(ZipEntry::getCrc)
                    .sum();
        }
    }

    private static long ofFolder(Path folder) throws IOException {
        long sum = 0;
        try (DirectoryStream<Path> classes = Files.newDirectoryStream(folder, "*.class")) {
            for (Path file : classes) {
                CRC32 checksum = new CRC32();
                checksum.update(Files.readAllBytes(file));
                sum += checksum.getValue();
            }
        }
        return sum;
    }
}
