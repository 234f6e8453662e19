package dev.neo4jsip.formats.text;

import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.ReadOptions;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A text file as trimmed, non-blank lines of fields, with errors that name the line. */
public final class Lines implements AutoCloseable {
    /** The most vertices or edges that a header may claim. */
    public static final int MOST_ELEMENTS = 500_000_000;

    private static final int LONGEST_QUOTE = 40;

    private final Path file;
    private final ReadOptions options;
    private final List<String> notes = new ArrayList<>();
    private final Set<String> notedOnce = new HashSet<>();
    private @Nullable Head head;
    private BufferedReader reader;
    private boolean mayBeLatin1;
    private String line = "";
    private String untrimmed = "";
    private boolean atEnd;
    private int number;
    private int at;
    private int fieldsRead;
    private boolean held;

    public Lines(Path file) {
        this(file, ReadOptions.of(null));
    }

    public Lines(Path file, ReadOptions options) {
        this(file, options, null);
    }

    /** The whole file of a head. */
    public Lines(Head head) {
        this(head, null);
    }

    /** With a {@code text}, only that part of the file. */
    public Lines(Head head, @Nullable String text) {
        this(head.file, head.options, text);
        this.head = head;
    }

    private Lines(Path file, ReadOptions options, @Nullable String text) {
        this.file = file;
        this.options = options;
        if (!Files.isRegularFile(file)) {
            throw error(Files.exists(file) ? "this is not a regular file" : "there is no such file");
        }
        try {
            reader = text == null
                    ? TextFiles.open(file, options.encoding())
                    : new BufferedReader(new StringReader(text));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Moves to the next line that is not blank. False at the end of the file. */
    public boolean advanceWithComments() {
        at = 0;
        fieldsRead = 0;
        if (held) {
            held = false;
            return true;
        }
        for (String read = nextVerbatim(); read != null; read = nextVerbatim()) {
            untrimmed = read;
            line = trim(read);

            if (!line.isEmpty()) {
                return true;
            }
        }
        line = "";
        return false;
    }

    /** The next line with its spaces, for a format in which columns and blank lines count. Null at the end of the file. */
    @Nullable
    public String nextVerbatim() {
        String read = read();
        if (mayBeLatin1 && read != null && read.indexOf('\uFFFD') >= 0) {
            read = readAgainAsLatin1();
        }
        atEnd = read == null;
        if (read == null) {
            return null;
        }
        number++;
        if (read.indexOf('\uFFFD') >= 0 || read.indexOf('\0') >= 0) {
            throw error("this is not UTF-8 or UTF-16 text; save the file as UTF-8, or name its --encoding");
        }
        // An accent may be typed as part of its letter or after it, and the name is the same.
        return Normalizer.normalize(read.startsWith("\uFEFF") ? read.substring(1) : read, Normalizer.Form.NFC);
    }

    /** For a format in which a wrong guess at the encoding can spoil only a name. */
    public void allowLatin1() {
        mayBeLatin1 = options.encoding() == null;
    }

    private @Nullable String readAgainAsLatin1() {
        close();
        try {
            reader = TextFiles.open(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw unreadable(e);
        }
        for (int skipped = 0; skipped < number; skipped++) {
            read();
        }
        note("not UTF-8, so read as Latin-1 from line " + (number + 1));
        return read();
    }

    /** The number of the line that was read last, from 1. */
    public int lineNumber() {
        return number;
    }

    public Path file() {
        return file;
    }

    public Head head() {
        head = head != null ? head : new Head(file, options);
        return head;
    }

    public ReadOptions options() {
        return options;
    }

    /** Keeps a short phrase on how the file was understood, for the user. */
    public void note(String phrase) {
        notes.add(phrase);
    }

    public void noteOnce(String phrase) {
        if (notedOnce.add(phrase)) {
            note(phrase);
        }
    }

    /** The notes, each after a semicolon. */
    public String notes() {
        return notes.stream().map(note -> "; " + note).collect(Collectors.joining());
    }

    public boolean isAtEnd() {
        return atEnd;
    }

    public String untrimmedText() {
        return untrimmed;
    }

    /** As {@link #advanceWithComments}, but also skips lines that start with {@code #}, {@code %} or {@code //}. */
    public boolean advance() {
        while (advanceWithComments()) {
            if (!isComment()) {
                return true;
            }
        }
        return false;
    }

    /** Advances, or fails because the file ends where {@code what} should be. */
    public void require(String what) {
        if (!advance()) {
            throw error("the file ends here, before " + what);
        }
    }

    /** Makes the next advance stay on this line. */
    public void hold() {
        held = true;
    }

    public boolean isComment() {
        return isComment(line);
    }

    public static boolean isComment(String line) {
        // A row that begins with an error value is damaged data, which must not be skipped.
        return (line.startsWith("#") && !Spreadsheets.beginsWithError(line))
                || line.startsWith("%")
                || line.startsWith("//");
    }

    public String text() {
        return line;
    }

    public boolean hasField() {
        while (at < line.length() && isSeparator(line.charAt(at))) {
            at++;
        }
        return at < line.length();
    }

    public String field(String what) {
        if (!hasField()) {
            throw error("the line ends before " + what);
        }
        int start = at;
        while (at < line.length() && !isSeparator(line.charAt(at))) {
            at++;
        }
        fieldsRead++;
        return line.substring(start, at);
    }

    /** The rest of the line. */
    public String rest(String what) {
        if (!hasField()) {
            throw error("the line ends before " + what);
        }
        String rest = line.substring(at);
        at = line.length();
        return rest;
    }

    /** A whole number from 0 to {@code most}. */
    public long integer(String what, long most) {
        hasField();
        int start = at;
        long value = 0;
        for (; at < line.length() && line.charAt(at) >= '0' && line.charAt(at) <= '9'; at++) {
            value = value > Long.MAX_VALUE / 20 ? Long.MAX_VALUE : 10 * value + line.charAt(at) - '0';
        }
        if (at == start || (at < line.length() && !isSeparator(line.charAt(at)))) {
            at = start;
            throw error("expected " + what + " but found " + quote(field(what)));
        }
        if (value > most) {
            throw error(what + " is " + quote(line.substring(start, at)) + ", but can be at most " + most);
        }
        return value;
    }

    public int count(String what) {
        return (int) integer(what, MOST_ELEMENTS);
    }

    /** Fails if more than a comment is left on the line. */
    public void end() {
        if (hasField() && line.charAt(at) != '#' && !line.startsWith("//", at)) {
            throw error("expected the end of the line but found " + quote(line.substring(at)));
        }
    }

    public FormatException error(String problem) {
        return new FormatException(file.toString(), number, Math.max(0, fieldsRead - 1), problem);
    }

    /** The file's name without its folder and extensions. */
    public String stem() {
        return String.valueOf(file.getFileName()).replaceFirst("(\\.[A-Za-z]{3,6})?(\\.gz)?$", "");
    }

    public static String counted(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    private @Nullable String read() {
        try {
            return reader.readLine();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private FormatException unreadable(IOException cause) {
        return error(cause instanceof EOFException ? "the compressed file is cut short" : "cannot be read: " + cause);
    }

    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSeparator(char c) {
        return isBlank(c) || c == ',' || c == ';';
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > 0x7F && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }
}
