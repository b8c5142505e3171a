package dev.curvet.benchmarks.plot;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.jfree.chart.JFreeChart;

/** Turns a chart into a PDF of one page, with its text as text. The font comes with PDFBox, and is embedded. */
final class PdfCanvas implements IPdfBoxGraphics2DFontTextDrawer {
    /** It has Arial's widths, for which the layout is made, and Latin, Greek and Cyrillic letters. It has no bold. */
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final PDFont font;
    private final CmapLookup glyphs;

    private PdfCanvas(PDDocument document, TrueTypeFont face) throws IOException {
        face.setEnableGsub(false); // no ligatures, so that a search finds every word
        this.font = PDType0Font.load(document, face, true);
        this.glyphs = face.getUnicodeCmapLookup();
    }

    static byte[] draw(JFreeChart chart, String title) throws IOException {
        Rectangle2D area = Charts.area(chart);
        PDRectangle size = new PDRectangle((float) area.getWidth(), (float) area.getHeight());
        try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FONT), FONT);
                TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(in));
                PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, size);
            graphics.setFontTextDrawer(new PdfCanvas(document, face));
            chart.draw(graphics, area);
            graphics.dispose();
            PDPage page = new PDPage(size);
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            document.getDocumentInformation().setTitle(Charts.printable(title));
            document.setDocumentId(0L); // in place of the time, so that the same plot gives the same bytes
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    @Override
    public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv where) {
        return true;
    }

    /** A letter that the font lacks becomes a question mark. */
    @Override
    public void drawText(AttributedCharacterIterator text, IFontTextDrawerEnv where) throws IOException {
        StringBuilder letters = new StringBuilder();
        for (char c = text.first(); c != CharacterIterator.DONE; c = text.next()) {
            letters.append(glyphs.getGlyphId(c) > 0 ? c : '?');
        }
        where.applyPaint(where.getPaint(), null);
        PDPageContentStream content = where.getContentStream();
        content.beginText();
        content.setTextMatrix(Matrix.getScaleInstance(1, -1));
        content.setFont(font, where.getFont().getSize2D());
        content.showText(letters.toString());
        content.endText();
    }

    @Override
    public FontMetrics getFontMetrics(Font asked, IFontTextDrawerEnv where) {
        return Charts.metrics(asked);
    }
}
