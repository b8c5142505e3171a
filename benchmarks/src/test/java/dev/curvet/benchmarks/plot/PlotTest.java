package dev.curvet.benchmarks.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.plot.Series.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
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
}
