package dev.neo4jsip.formats;

import java.util.regex.Pattern;

/** What spreadsheets and data frames do to the cells of a file that they save. */
final class Spreadsheets {
    private static final String ERROR = "#(N/A|NAME\\?|(VALUE|REF|DIV/0|NUM|NULL)!)";
    private static final Pattern ERROR_ROW = Pattern.compile(ERROR + "[,;\t].*");
    private static final Pattern DAMAGED = Pattern.compile(ERROR + "|\\d(\\.\\d+)?E\\+\\d+");
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("\\d+\\.0");

    private Spreadsheets() {}

    static boolean beginsWithError(String line) {
        return ERROR_ROW.matcher(line).matches();
    }

    /** Excel's note of the delimiter, above the first row. */
    static boolean namesDelimiter(String line) {
        return line.startsWith("sep=") && line.length() <= "sep=,".length();
    }

    /** A vertex id as it was meant. Refuses one whose text is lost. */
    static String vertexId(CellTable table, int row, String cell) {
        if (cell.indexOf('#') < 0 && cell.indexOf('.') < 0 && cell.indexOf('+') < 0) {
            return cell;
        }
        if (DAMAGED.matcher(cell).matches()) {
            throw table.error(
                    row, Lines.quote(cell) + " is what a spreadsheet left of a vertex id; save the column as text");
        }
        return WHOLE_WITH_POINT.matcher(cell).matches() ? cell.substring(0, cell.length() - 2) : cell;
    }
}
