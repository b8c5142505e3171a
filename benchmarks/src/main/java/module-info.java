import org.jspecify.annotations.NullMarked;

/** Benchmark problems, peers, reports and the command line. */
@NullMarked
module dev.curvet.benchmarks {
    requires transitive dev.curvet.hessian;
    requires dev.curvet.optimizer;
    requires ch.qos.logback.classic;
    requires ch.qos.logback.core;
    requires com.github.mustachejava;
    requires commons.math3;
    requires de.rototor.pdfbox.graphics2d;
    requires info.picocli;
    requires java.desktop;
    requires java.management;
    requires jdk.management;
    requires jmh.core;
    requires ojalgo;
    requires org.apache.commons.csv;
    requires org.apache.commons.text;
    requires org.apache.fontbox;
    requires org.apache.pdfbox;
    requires org.apache.pdfbox.io;
    requires org.apache.xmlgraphics.batik.svggen;
    requires org.jfree.jfreechart;
    requires org.slf4j;

    exports dev.curvet.benchmarks;

    opens dev.curvet.benchmarks.bench.cli to
            info.picocli;
    opens dev.curvet.benchmarks.cli to
            info.picocli;
    opens dev.curvet.benchmarks.command to
            info.picocli;
    opens dev.curvet.benchmarks.tool.cli to
            info.picocli;

    uses dev.curvet.benchmarks.Solver;
    uses dev.curvet.benchmarks.Suite;
}
