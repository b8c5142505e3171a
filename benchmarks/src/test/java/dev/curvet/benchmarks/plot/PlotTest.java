package dev.curvet.benchmarks.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.plot.Series.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class PlotTest {
    @Test
    void writesWellFormedSvgInWhichNamesStayText(@TempDir Path folder) throws Exception {
        String name = "=<script>a&b</script>";
        List<Series> series = List.of(
                new Series(name, List.of(new Point(1, 1e-6), new Point(4, 0), new Point(8, 0.1)), 0, false),
                new Series("empty\u0001", List.of(), 1, true));
        new Plot("<b>", Axis.log2("x"), Axis.log10("y"), Plot.Joining.STEPS, series).writeTo(folder, "plot");

        Document svg = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plot.svg").toFile());
        NodeList texts = svg.getElementsByTagName("text");
        assertThat(IntStream.range(0, texts.getLength())
                        .mapToObj(i -> texts.item(i).getTextContent()))
                .contains(name, "<b>", "x", "y", "4", "1e-5", "0.01");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(folder.resolve("plot.csv")).content().startsWith("series,x,y\n'" + name + ",1.0,1.0E-6\n");
    }

    @Test
    void aPdfHoldsItsTextAsTextAndIsReproducible(@TempDir Path folder) throws IOException {
        Series line = new Series("σ-fit 最", List.of(new Series.Point(0, 1), new Series.Point(1, 2)), 0, false);
        Plot plot =
                new Plot("(a) \\ title", Axis.linear("across"), Axis.linear("up"), Plot.Joining.LINES, List.of(line));
        plot.writeTo(folder, "first");
        plot.writeTo(folder, "second");

        try (PDDocument pdf = Loader.loadPDF(folder.resolve("first.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("(a) \\ title", "across", "σ-fit ?");
        }
        assertThat(folder.resolve("first.pdf")).hasSameBinaryContentAs(folder.resolve("second.pdf"));
    }
}
