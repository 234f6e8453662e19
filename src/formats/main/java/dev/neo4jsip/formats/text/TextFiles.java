package dev.neo4jsip.formats.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The one place that opens text files. It undoes gzip, and tells UTF-8 from UTF-16 with or without a byte-order mark. */
final class TextFiles {
    private static final int BUFFER = 1 << 15;
    private static final int LONGEST_DECLARATION = 200;
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    private static final Pattern XML_ENCODING =
            Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)");

    private TextFiles() {}

    /** Bytes that are not valid in the encoding come out as U+FFFD. A byte-order mark comes out as U+FEFF. */
    static BufferedReader open(Path file, @Nullable Charset named) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        try {
            if (firstTwoBytes(bytes) == 0x1F8B) {
                bytes = new BufferedInputStream(new GZIPInputStream(bytes, BUFFER), BUFFER);
            }
            return new BufferedReader(new InputStreamReader(bytes, named != null ? named : encoding(bytes)), BUFFER);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static Charset encoding(InputStream bytes) throws IOException {
        int start = firstTwoBytes(bytes);
        if (start == (('<' << 8) | '?')) {
            return declaredByXml(bytes);
        }
        if (start == 0xFFFE || (start > 0xFF && (start & 0xFF) == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return start == 0xFEFF || (start > 0 && start <= 0xFF) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private static Charset declaredByXml(InputStream bytes) throws IOException {
        bytes.mark(LONGEST_DECLARATION);
        Matcher declared =
                XML_ENCODING.matcher(new String(bytes.readNBytes(LONGEST_DECLARATION), StandardCharsets.ISO_8859_1));
        bytes.reset();
        return declared.lookingAt() && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : StandardCharsets.UTF_8;
    }

    private static int firstTwoBytes(InputStream bytes) throws IOException {
        bytes.mark(2);
        int start = bytes.read() << 8 | bytes.read();
        bytes.reset();
        return start;
    }
}
