package dev.curvet.project;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs every Java block of the README and the manual, and follows their links to files.
 *
 * <p>A block that needs more than this module's class path is preceded by {@code <!-- from: path/to/Test.java -->},
 * and must then be an excerpt of that test, apart from its indentation.
 */
class ManualTest {
    private static final Pattern FROM = Pattern.compile("<!-- from: (\\S+) -->\\s*");

    /** A piece of a page. */
    record Piece(Path page, Node node) {
        @Override
        public String toString() {
            return Checkout.ROOT.relativize(page) + ":"
                    + (node.getSourceSpans().get(0).getLineIndex() + 1);
        }
    }

    static Stream<Piece> javaBlocks() throws IOException {
        return pieces().filter(piece ->
                piece.node() instanceof FencedCodeBlock block && block.getInfo().startsWith("java"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("javaBlocks")
    void theExampleWorks(Piece piece, @TempDir Path scratch) throws Exception {
        String code = ((FencedCodeBlock) piece.node()).getLiteral();
        Matcher from = FROM.matcher(piece.node().getPrevious() instanceof HtmlBlock html ? html.getLiteral() : "");
        try {
            if (from.matches()) {
                assertIsExcerpt(code, from.group(1));
            } else {
                Example.of(code).check(scratch);
            }
        } catch (AssertionError e) {
            throw new AssertionError("the example at " + piece + " " + e.getMessage(), e);
        }
    }

    @Test
    void aBrokenExampleIsCaught(@TempDir Path scratch) {
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> Example.of("Bounds.none();").check(scratch))
                .withMessageContaining("does not compile");
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> Example.of("Bounds.none(-1);").check(scratch))
                .withMessageContaining("dimension is -1");
    }

    @Test
    void linksLeadToFiles() throws IOException {
        assertThat(pieces().filter(ManualTest::isBrokenLink)).as("broken links").isEmpty();
    }

    private static boolean isBrokenLink(Piece piece) {
        URI target = URI.create(
                piece.node() instanceof Link link
                        ? link.getDestination()
                        : piece.node() instanceof Image image ? image.getDestination() : "");
        return !target.isAbsolute() && !Files.exists(piece.page().resolveSibling(target.getPath()));
    }

    private static void assertIsExcerpt(String code, String test) throws IOException {
        assertThat(test).withFailMessage("names %s, which is no test", test).contains("src/test/");
        assertThat(unindented(Files.readString(Checkout.ROOT.resolve(test))))
                .withFailMessage("is not an excerpt of %s", test)
                .contains(unindented(code));
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(joining("\n"));
    }

    private static Stream<Piece> pieces() throws IOException {
        Parser parser = Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
                .build();
        List<Path> pages = new ArrayList<>(Checkout.files("docs", ".md"));
        try (Stream<Path> top = Files.list(Checkout.ROOT)) {
            top.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
        }
        List<Piece> pieces = new ArrayList<>();
        for (Path page : pages) {
            collect(page, parser.parse(Files.readString(page)), pieces);
        }
        return pieces.stream();
    }

    private static void collect(Path page, Node parent, List<Piece> pieces) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            pieces.add(new Piece(page, node));
            collect(page, node, pieces);
        }
    }
}
