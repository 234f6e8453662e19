package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.text.Dialect;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a file of SMILES has its molecules and their names, judged from its first lines.
 *
 * @param lastHeaderLine the number of the last line above the molecules, or 0
 * @param nameColumn -1 if there is none
 */
record SmilesLayout(Dialect dialect, int lastHeaderLine, int column, int nameColumn) {
    private static final char PLAIN = '\0';
    private static final int MOST_LINES_ABOVE_HEADER = 5;
    private static final Pattern USUAL_HEADING = Pattern.compile("(?i)(canonical[_ ]?)?smiles");
    private static final Pattern HEADING = Pattern.compile("(?i).*smiles.*|smi");
    private static final Pattern NAME_HEADING = Pattern.compile("(?i).*name|title");
    private static final Pattern ID_HEADING = Pattern.compile("(?i).*id");
    private static final Pattern EDGE_HEADING = Pattern.compile("(?i)source|from|:start_id");
    // Two letters that SMILES has only in brackets tell a heading from a mistyped molecule.
    private static final Pattern WORD = Pattern.compile("(?i)id|(?=(.*?[adeghjklmqrt-z]){2})[\\p{L}_][\\p{L}\\d_ .-]*");
    private static final Pattern SMILES_SHAPE =
            Pattern.compile("(?=[A-Za-z*\\[])(?:\\[[^\\]]++]|Cl|Br|[BCNOPSFIbcnops*\\d%()=#$:/\\\\.<>-])++");
    // Ids such as CO and NO are valid SMILES too, but have no branch, ring or multiple bond.
    private static final Pattern STRUCTURE = Pattern.compile(".*([(=#\\[]|[cC]1[A-Za-z]{2}).*");

    /** Whether each line is a SMILES string, and then perhaps a name. */
    boolean isPlain() {
        return dialect.delimiter == PLAIN;
    }

    String describe() {
        return "SMILES in column " + (column + 1) + (nameColumn < 0 ? "" : ", names in column " + (nameColumn + 1))
                + (lastHeaderLine == 0 ? "" : ", header in line " + lastHeaderLine);
    }

    /** Whether a file that might pass for an edge list holds molecules. */
    static boolean isTableOfMolecules(Head head) {
        Path file = head.file;
        ReadOptions options = head.options;
        boolean mayBeTable = options.format() == null
                ? String.valueOf(file.getFileName()).matches("(?i)(.*\\.(csv|tsv|tab|txt)|[^.]*)(\\.gz)?")
                : options.format() == Format.CSV;
        if (options.smilesColumn() != null) {
            return options.format() == null || mayBeTable;
        }
        if (!mayBeTable || options.source() != null || options.target() != null) {
            return false;
        }
        List<Head.Row> sample = head.rows();
        if (sample.stream()
                .limit(MOST_LINES_ABOVE_HEADER)
                .anyMatch(line -> !columns(
                                Dialect.bestFor(line.text()).cellsOf(line.text()), EDGE_HEADING.asMatchPredicate())
                        .isEmpty())) {
            return false;
        }
        return byHeading(file, sample, null) != null
                || (sample.stream().anyMatch(SmilesLayout::hasStructure) && byContent(sample, options, -1) != null);
    }

    /** Whether a table's row has a cell that looks like more than an id. An edge list then never loads the toolkit. */
    private static boolean hasStructure(Head.Row line) {
        Dialect dialect = Dialect.bestFor(line.text());
        return dialect.delimiter != ' '
                && dialect.cellsOf(line.text()).stream()
                        .anyMatch(cell -> SMILES_SHAPE.matcher(cell).matches()
                                && STRUCTURE.matcher(cell).matches());
    }

    static SmilesLayout of(Head head) {
        Path file = head.file;
        ReadOptions options = head.options;
        List<Head.Row> sample = head.rows();
        String wanted = options.smilesColumn();
        SmilesLayout layout = Boolean.FALSE.equals(options.header()) ? null : byHeading(file, sample, wanted);
        if (layout == null && (wanted == null || wanted.matches("[1-9]\\d{0,5}"))) {
            layout = byContent(sample, options, wanted == null ? -1 : Integer.parseInt(wanted) - 1);
        }
        if (layout == null && wanted != null) {
            throw new FormatException(
                    file.toString(), 0, "--smiles-column is " + Lines.quote(wanted) + ", but no column has that name");
        }
        if (layout == null) {
            boolean hasHeader = sample.size() > 1
                    && hasHeader(options, sample.get(0).text().strip().split("[\\s,;]", 2)[0]);
            return new SmilesLayout(
                    Dialect.loose(PLAIN), hasHeader ? sample.get(0).number() : 0, 0, 1);
        }
        boolean isQuoted = sample.stream().anyMatch(line -> line.text().startsWith("\""));
        boolean isList = layout.dialect.delimiter == ' ' || layout.lastHeaderLine == 0;
        return layout.column == 0 && isList && !isQuoted
                ? new SmilesLayout(Dialect.loose(PLAIN), layout.lastHeaderLine, 0, 1)
                : layout;
    }

    /** A title may mention SMILES too, so the header is the line that a molecule follows most closely. */
    private static @Nullable SmilesLayout byHeading(Path file, List<Head.Row> sample, @Nullable String wanted) {
        SmilesLayout best = null;
        for (int i = 0; i < Math.min(sample.size(), MOST_LINES_ABOVE_HEADER + 1); i++) {
            Head.Row line = sample.get(i);
            Dialect dialect = Dialect.bestFor(line.text());
            List<String> cells = dialect.cellsOf(line.text());
            if (best != null && isSmiles(Dialect.cell(best.dialect.cellsOf(line.text()), best.column))) {
                break;
            }
            List<Integer> named =
                    columns(cells, wanted == null ? USUAL_HEADING.asMatchPredicate() : wanted::equalsIgnoreCase);
            if (named.isEmpty() && wanted == null) {
                List<Head.Row> below = sample.subList(i + 1, sample.size());
                named = columns(cells, HEADING.asMatchPredicate()).stream()
                        .filter(c ->
                                below.stream().anyMatch(row -> isSmiles(Dialect.cell(dialect.cellsOf(row.text()), c))))
                        .toList();
            }
            if (named.size() > 1) {
                throw new FormatException(
                        file.toString(),
                        line.number(),
                        "the columns " + named.stream().map(cells::get).toList()
                                + " could each hold the molecules; say which with --smiles-column, or name an edge's ends with --source and --target");
            }
            if (!named.isEmpty() && (i == 0 || !isSmiles(cells.get(0)))) {
                best = new SmilesLayout(dialect, line.number(), named.get(0), nameColumn(cells, named.get(0)));
            }
        }
        return best;
    }

    /** Takes the given column, or if that is -1 the only one in which most cells are SMILES. */
    private static @Nullable SmilesLayout byContent(List<Head.Row> sample, ReadOptions options, int given) {
        if (sample.isEmpty()) {
            return null;
        }
        Dialect dialect = Dialect.bestFor(sample.get(0).text());
        List<String> first = dialect.cellsOf(sample.get(0).text());
        List<List<String>> rows = sample.stream()
                .skip(sample.size() > 1 ? 1 : 0)
                .map(line -> dialect.cellsOf(line.text()))
                .toList();
        List<Integer> fitting = given >= 0
                ? List.of(given)
                : IntStream.range(0, first.size())
                        .filter(c -> 2
                                        * rows.stream()
                                                .filter(row -> isSmiles(Dialect.cell(row, c)))
                                                .count()
                                > rows.size())
                        .boxed()
                        .toList();
        if (fitting.size() != 1) {
            return null;
        }
        int column = fitting.get(0);
        boolean hasHeader = sample.size() > 1 && hasHeader(options, Dialect.cell(first, column));
        return new SmilesLayout(dialect, hasHeader ? sample.get(0).number() : 0, column, nameColumn(first, column));
    }

    private static boolean hasHeader(ReadOptions options, String firstCell) {
        Boolean said = options.header();
        return said != null ? said : (WORD.matcher(firstCell).matches() && !isSmiles(firstCell));
    }

    private static int nameColumn(List<String> header, int smilesColumn) {
        List<Integer> preferred = new ArrayList<>(columns(header, NAME_HEADING.asMatchPredicate()));
        preferred.addAll(columns(header, ID_HEADING.asMatchPredicate()));
        preferred.addAll(columns(header, heading -> true));
        return preferred.stream().filter(c -> c != smilesColumn).findFirst().orElse(-1);
    }

    private static List<Integer> columns(List<String> cells, Predicate<String> test) {
        return IntStream.range(0, cells.size())
                .filter(c -> test.test(cells.get(c)))
                .boxed()
                .toList();
    }

    private static boolean isSmiles(String cell) {
        String smiles = cell.split(" ", 2)[0];
        // Aromatic atoms without a ring are a word, such as the type pp in SIF.
        if (!SMILES_SHAPE.matcher(smiles).matches() || smiles.matches("[a-z]+")) {
            return false;
        }
        try {
            return Molecules.ofSmiles(smiles, smiles).vertexCount() > 0;
        } catch (IllegalArgumentException invalid) {
            return false;
        }
    }
}
