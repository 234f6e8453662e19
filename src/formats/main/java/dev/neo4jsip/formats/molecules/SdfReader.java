package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.formats.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SDF and molfiles: finds the title, the connection table and the data fields of each record. */
final class SdfReader implements RecordReader {
    private static final String END_OF_RECORD = "$$$$";
    private static final String END_OF_TABLE = "M  END";
    private static final int HEADER_LINES = 3;
    private static final Pattern COUNTS = Pattern.compile("[ \\d]{5}\\d[ \\d]*([Vv][23]000)?\\s*");

    @Override
    public <T> @Nullable T next(Lines lines, Function<MoleculeRecord, T> use) {
        lines.allowLatin1();
        while (!lines.isAtEnd()) {
            List<String> record = new ArrayList<>();
            for (String line = lines.nextVerbatim();
                    line != null && !line.startsWith(END_OF_RECORD);
                    line = lines.nextVerbatim()) {
                record.add(line);
            }
            if (!record.stream().allMatch(String::isBlank)) {
                try {
                    return read(record, lines, use);
                } catch (RuntimeException e) {
                    Molecules.reject(lines, "the molecule that ends here cannot be read: " + InvalidMolecule.cause(e));
                }
            }
        }
        return null;
    }

    private static <T> T read(List<String> record, Lines lines, Function<MoleculeRecord, T> use) {
        int end = endOfTable(record);
        int counts = countsLine(record.subList(0, end));
        List<String> table = new ArrayList<>();
        for (int i = counts; i <= end; i++) {
            // The line after an alias is its text, which may be empty.
            if (!record.get(i).isBlank() || record.get(i - 1).startsWith("A  ")) {
                table.add(record.get(i));
            }
        }
        Molfile molfile = new Molfile(table);
        T result = use.apply(new MoleculeRecord(
                title(record.subList(0, counts)),
                lines.stem(),
                molfile,
                SdfFields.read(record.subList(end + 1, record.size()))));
        molfile.noteUnusualBonds(lines);
        return result;
    }

    private static int endOfTable(List<String> record) {
        int end = -1;
        for (int i = 0; i < record.size() && !(end >= 0 && record.get(i).startsWith(">")); i++) {
            if (record.get(i).startsWith(END_OF_TABLE)) {
                if (end >= 0) {
                    throw new IllegalArgumentException("it is several molecules with no '$$$$' line between them");
                }
                end = i;
            }
        }
        if (end < 0) {
            throw new IllegalArgumentException("it has no 'M  END' line, so the file is cut short or not SDF");
        }
        return end;
    }

    /** It belongs on the fourth line, but blank lines get added and lost. A title may be a number, so a version counts most. */
    private static int countsLine(List<String> record) {
        int withoutVersion = -1;
        for (int i = 0; i < record.size(); i++) {
            Matcher counts = COUNTS.matcher(record.get(i));
            if (counts.matches() && counts.group(1) != null) {
                return i;
            }
            if (counts.matches() && withoutVersion < 0 && i >= HEADER_LINES) {
                withoutVersion = i;
            }
        }
        if (withoutVersion < 0
                && (record.size() <= HEADER_LINES || record.get(HEADER_LINES).isBlank())) {
            throw new IllegalArgumentException("it has no line with the counts of atoms and bonds");
        }
        return withoutVersion < 0 ? HEADER_LINES : withoutVersion;
    }

    private static String title(List<String> header) {
        if (header.size() == HEADER_LINES) {
            return header.get(0).strip();
        }
        // The line that names the program is indented.
        return header.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .filter(line -> !line.startsWith("  "))
                .orElse("")
                .strip();
    }
}
