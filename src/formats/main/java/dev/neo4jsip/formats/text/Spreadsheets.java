package dev.neo4jsip.formats.text;

import java.util.regex.Pattern;

/** What spreadsheets and data frames do to the cells of a file that they save. */
public final class Spreadsheets {
    private static final String ERROR = "#(N/A|NAME\\?|(VALUE|REF|DIV/0|NUM|NULL)!)";
    private static final Pattern ERROR_ROW = Pattern.compile(ERROR + "[,;\t].*");
    private static final Pattern DAMAGED = Pattern.compile(ERROR + "|\\d(\\.\\d+)?E\\+\\d+");
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("\\d+\\.0");

    private Spreadsheets() {}

    static boolean beginsWithError(String line) {
        return ERROR_ROW.matcher(line).matches();
    }

    /** Excel's note of the delimiter, above the first row. */
    public static boolean namesDelimiter(String line) {
        return line.startsWith("sep=") && line.length() <= "sep=,".length();
    }

    /** Whether a cell is an error value, or a long id rounded to a few digits. */
    public static boolean isDamaged(String cell) {
        return (cell.indexOf('#') >= 0 || cell.indexOf('+') >= 0)
                && DAMAGED.matcher(cell).matches();
    }

    /** A whole number without the {@code .0} that a column of floats gave it. */
    public static String withoutAddedPoint(String cell) {
        return cell.endsWith(".0") && WHOLE_WITH_POINT.matcher(cell).matches()
                ? cell.substring(0, cell.length() - 2)
                : cell;
    }
}
