package dev.neo4jsip.formats;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The one place that opens text files. It undoes gzip, and tells UTF-8 from UTF-16 with or without a byte-order mark. */
public final class TextFiles {
    private static final int BUFFER = 1 << 15;

    private TextFiles() {}

    /** Bytes that are not valid in the encoding come out as U+FFFD. A byte-order mark comes out as U+FEFF. */
    static BufferedReader open(Path file, @Nullable Charset named) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        try {
            if (firstTwoBytes(bytes) == 0x1F8B) {
                bytes = new BufferedInputStream(new GZIPInputStream(bytes, BUFFER), BUFFER);
            }
            return new BufferedReader(
                    new InputStreamReader(bytes, named != null ? named : encoding(firstTwoBytes(bytes))), BUFFER);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static Charset encoding(int start) {
        if (start == 0xFFFE || (start > 0xFF && (start & 0xFF) == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return start == 0xFEFF || (start > 0 && start <= 0xFF) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private static int firstTwoBytes(InputStream bytes) throws IOException {
        bytes.mark(2);
        int start = bytes.read() << 8 | bytes.read();
        bytes.reset();
        return start;
    }
}
