package dev.curvet.benchmarks.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static List<String> read(byte[] bytes) throws IOException {
        return CsvTable.read(new ByteArrayInputStream(bytes), "f.csv", "name", "value").rows().stream()
                .map(row -> row.text("name") + "=" + row.number("value"))
                .toList();
    }

    private static List<String> read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value\né,1.234\nb,-0.5",
                "Value , NAME\r\n1.234, é \r\n\r\n-5E-1,b\r\n,\r\n",
                "name;value\ne\u0301\u00a0;1,234\nb;-0,5\n",
                "The name and value of each\nname  value (mm)\né   1.234\n# a remark\nb -0.5\n",
                "\"name\" \"value\"\n\"1\" \"é\" 1.234\n\"2\" \"b\" -0.5\n",
                "name   first try  value [m / s]\né                 1.234\nb      7          -0.5\n",
                "sep=;\nname;value\né;1.234\nb;-0.5\n",
                "My \"results\n\nname\tvalue\né\t1,234\nb\t\u22120,5\n",
                "# name,value\ré,\"1,234\"\r# a remark\rb,\"-0,5\"\r",
                ",name,value,\n0,é,1.234,\n,name,value,\n1,b,-0.5D0,\n"
            })
    void theWaysOfSavingOneTableReadTheSame(String text) throws IOException {
        assertThat(read(text)).containsExactly("é=1.234", "b=-0.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsRecognisedWithOrWithoutAMark(String encoding) throws IOException {
        for (String mark : List.of("", "\ufeff")) {
            assertThat(read((mark + "name,value\né,2\n").getBytes(Charset.forName(encoding))))
                    .containsExactly("é=2.0");
        }
    }

    @Test
    void faultsNameTheirLineAndCause() {
        assertThatThrownBy(() -> read("")).hasMessage("f.csv is empty");
        assertThatThrownBy(() -> read("a,1\n")).hasMessageContaining("no header");
        assertThatThrownBy(() -> read("title\nname,val\n")).hasMessageContaining("line 2: the header lacks value");
        assertThatThrownBy(() -> read("name other value\na 1\n")).hasMessageContaining("line 2: the row has 2 cells");
        assertThatThrownBy(() -> read("name,value\n\na,x\n")).hasMessageContaining("line 3: value \"x\" is not");
        assertThatThrownBy(() -> read("name,value\na,1,5\n")).hasMessageContaining("decimal comma");
        assertThatThrownBy(() -> read("name,value\na,\"1,234\"\n")).hasMessageContaining("thousands");
        assertThatThrownBy(() -> read("name;value\na;1.234\nb;0,5")).hasMessageContaining("thousands");
        assertThatThrownBy(() -> read("name,value\na,1\n\"b,2\n")).hasMessageContaining("line 3: a quote");
        assertThatThrownBy(() -> read("name,value,Value\na,1,2\n")).hasMessageContaining("two columns");
        assertThatThrownBy(() -> read("name,value\nÃ©,1\né,1\n".getBytes(ISO_8859_1)))
                .hasMessageContaining("line 3: the text is not UTF-8");
    }

    @Test
    void theWesternCodePageIsRead() throws IOException {
        assertThat(read("name,value\nMoré – €,1\n".getBytes("windows-1252"))).containsExactly("Moré – €=1.0");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskNamesTheFileAndLeavesTheOldText(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        Path full = Files.createSymbolicLink(folder.resolve(".a.csv.tmp"), Path.of("/dev/full"));

        assertThatThrownBy(() -> TextFiles.appendDurably(full, "new"))
                .hasMessageStartingWith(full + " cannot be written");
        assertThatThrownBy(() -> TextFiles.write(file, "new")).hasMessageStartingWith(file + " cannot be written");
        assertThat(file).hasContent("old");
        assertThat(full).doesNotExist();
    }

    @Test
    void formulasStayText() {
        assertThat(new CsvWriter("a", "b").row("=1+1", -1.5).row("@x", "-x").toString())
                .isEqualTo("a,b\n'=1+1,-1.5\n'@x,'-x\n");
    }

    @Property(tries = 300, seed = "1")
    void whatIsWrittenIsReadBack(
            @ForAll @StringLength(min = 1, max = 6) @Chars({'=', '\'', '"', ',', ';', '-', '#', 'a', '1'}) String name,
            @ForAll long bits)
            throws IOException {
        double value = Double.longBitsToDouble(bits);
        assertThat(read(new CsvWriter("name", "value").row(name, value).toString()))
                .containsExactly(name + "=" + value);
    }
}
