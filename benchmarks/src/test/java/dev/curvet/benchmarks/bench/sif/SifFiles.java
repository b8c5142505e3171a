package dev.curvet.benchmarks.bench.sif;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes small SIF files into a folder, and reads them. */
record SifFiles(Path folder) {
    /** Returns a file in fixed format that uses most of what the reader covers. */
    static String sampler() {
        try (InputStream in = SifFiles.class.getResourceAsStream("SAMPLER.SIF")) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a data part in free format, whose cards start on line 3. */
    static String data(String cards) {
        return "NAME\nFREE FORMAT\n" + cards + "\nENDATA\n";
    }

    /** Returns a file whose objective is one element of X, with its last cards on line 9. */
    static String element(String temporaries, String statements) {
        return data("VARIABLES; _X; GROUPS; N F; ELEMENT TYPE; EV T X; ELEMENT USES; T E T; V E X_X; GROUP USES; E F E")
                + "ELEMENTS\nFREE FORMAT\nTEMPORARIES; " + temporaries + "\nINDIVIDUALS; T T\n" + statements
                + "\nENDATA\n";
    }

    Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("TRIAL.SIF"), bytes);
    }

    SifProblem read(String text) throws IOException, SifException {
        return read(text, Map.of());
    }

    SifProblem read(String text, Map<String, String> overrides) throws IOException, SifException {
        return SifReader.read(write(text.getBytes(UTF_8)), overrides);
    }

    double value(String text, double... x) throws IOException, SifException {
        return read(text).objective().value(x);
    }
}
