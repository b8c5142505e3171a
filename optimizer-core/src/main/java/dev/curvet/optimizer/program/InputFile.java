package dev.curvet.optimizer.program;

import dev.curvet.optimizer.text.Encodings;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Something that each call finds in its folder. */
public sealed interface InputFile extends Serializable {
    /** Returns its path within the folder. */
    String name();

    /** Returns the names in braces that it holds. */
    Set<String> placeholders();

    /** Makes the file, given the text of each placeholder. */
    void writeTo(Path target, Map<String, String> values) throws IOException;

    /** Reads a template, once, so that editing it does not change a run that has begun. */
    static InputFile template(Path file, String name) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(
                    "the template " + file + (Files.exists(file) ? " is not a file" : " does not exist"));
        }
        try {
            byte[] content = Files.readAllBytes(file);
            Charset charset = Encodings.lossless(content);
            return new Template(name, new String(content, charset), charset.name(), Files.isExecutable(file));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the template " + file, e);
        }
    }

    /** Returns a copy of a file or a folder, under its own name. */
    static InputFile copy(Path source) {
        Path whole = source.toAbsolutePath().normalize();
        if (!Files.isReadable(whole) || whole.getFileName() == null) {
            throw new IllegalArgumentException(
                    "the file to copy, " + source + (Files.exists(whole) ? ", cannot be copied" : ", does not exist"));
        }
        return new Copy(whole.getFileName().toString(), whole.toString());
    }

    /** A text that is filled in, and written in the encoding that it came in. */
    record Template(String name, String text, String charset, boolean executable) implements InputFile {
        @Override
        public Set<String> placeholders() {
            return Placeholders.in(text);
        }

        @Override
        public void writeTo(Path target, Map<String, String> values) throws IOException {
            Files.write(target, Placeholders.fill(text, values).getBytes(Charset.forName(charset)));
            if (executable && !target.toFile().setExecutable(true)) {
                throw new IOException("cannot make " + target + " executable");
            }
        }
    }

    /** A file or a folder that is copied whole. Links are followed, so that no call writes through one. */
    record Copy(String name, String source) implements InputFile {
        @Override
        public Set<String> placeholders() {
            return Set.of();
        }

        @Override
        public void writeTo(Path target, Map<String, String> values) throws IOException {
            Path root = Path.of(source);
            try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.toList()) {
                    Path copy = target.resolve(root.relativize(file));
                    if (Files.isDirectory(file)) {
                        Files.createDirectories(copy);
                    } else {
                        Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
                    }
                }
            }
        }
    }
}
