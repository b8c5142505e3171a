package dev.curvet.optimizer.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NumeralsTest {
    @Test
    void whatIsPassedReadsBackAsTheSameDouble() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5000; i++) {
            double value = random.nextGaussian()
                    * Math.pow(10, i % 2 == 0 ? random.nextInt(-30, 30) : random.nextInt(-320, 307));
            String text = Numerals.format(value);
            assertThat(Double.parseDouble(text)).isEqualTo(value);
            assertThat(Numerals.read(text)).hasValue(value);
            assertThat(text).contains(".").hasSizeLessThanOrEqualTo(32);
        }
        assertThat(Numerals.format(-1e-4)).isEqualTo("-0.0001");
        assertThat(Numerals.format(2e7)).isEqualTo("20000000.0");
    }

    @Test
    void whatALocaleWritesShowsItsMarkAndIsReadWithIt() {
        SplittableRandom random = new SplittableRandom(2);
        for (String tag : List.of("en-US", "de-DE", "de-CH", "fr-FR", "sv-SE")) {
            DecimalFormat format =
                    new DecimalFormat("#,##0.00", DecimalFormatSymbols.getInstance(Locale.forLanguageTag(tag)));
            for (int i = 0; i < 200; i++) {
                double value = Math.rint(random.nextGaussian() * Math.pow(10, random.nextInt(1, 12))) / 100;
                String cell = format.format(value);
                assertThat(DecimalMark.shownBy(cell).orElseThrow().read(cell))
                        .as(cell)
                        .hasValue(value);
            }
        }
        assertThat(DecimalMark.shownBy("1,234")).isEmpty();
    }
}
