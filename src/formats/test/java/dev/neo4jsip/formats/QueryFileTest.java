package dev.neo4jsip.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.formats.molecules.QueryFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "[F,Cl]","<regId=a(1)>"/C-,=O,<regId=b>                     | {a(1)=[F,Cl], b=C-,=O}
            rule_id,description,smarts,set_name/1,a b,"[F,Cl]",x/2,c,N,x | {a b=[F,Cl], c=N}
            Our SMARTS/Name;SMARTS/#1;"[C;R]"/;/b;N                     | {#1=[C;R], b=N}
            [F,Cl] a, b/# a comment//C-;!@C\tc/[#7]                     | {a, b=[F,Cl], c=C-;!@C, [#7]=[#7]}
            smarts name/C a/N a/O a                                     | {a=C, a (line 3)=N, a (line 4)=O}
            C a (line 3)/N a/O a                                        | {a (line 3)=C, a=N, a (line 3) (line 3)=O}
            """)
    void everyQueryGetsAName(String slashed, String expected) throws IOException {
        assertThat(new QueryFile(write(slashed), null, false).queries()).hasToString(expected);
    }

    @Test
    void aWrongQueryIsSkippedOnlyOnRequest() throws IOException {
        Path file = write("C a/[C b");
        assertThatThrownBy(() -> new QueryFile(file, null, false)).hasMessageContainingAll("line 2", "--skip-invalid");
        QueryFile read = new QueryFile(file, null, true);
        assertThat(read.queries()).containsOnlyKeys("a");
        assertThat(read.summary()).contains("skipped line 2");
    }

    @Test
    void aNamedEncodingIsUsed() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = Files.writeString(folder.resolve("queries.txt"), "[SH] тиол", cyrillic);
        assertThat(new QueryFile(file, cyrillic, false).queries()).containsOnlyKeys("тиол");
    }

    private Path write(String slashed) throws IOException {
        return Files.writeString(folder.resolve("queries.txt"), slashed.replace('/', '\n'));
    }
}
