package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.ReadOptions.DateOrder;
import dev.neo4jsip.formats.text.Lines;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives a column the one type that all of its cells have, or that its heading declares. */
final class ColumnValues {
    private static final Set<String> MISSING =
            Set.of("", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "NaN", "nan", "\\N");
    private static final Set<String> MISSING_UNLESS_TEXT = Set.of("-", "?", "None", "none", "na", "Null");
    private static final long LARGEST_EXACT_DOUBLE = 1L << 53;

    private final CellTable table;
    private final int[] rows;
    private final int column;
    private final Heading heading;
    private final ReadOptions options;
    private int firstMisfit;

    /** One way to read a cell. It gives null for a cell that does not fit. */
    private interface Reading extends Function<String, @Nullable Object> {}

    ColumnValues(CellTable table, int[] rows, int column, Heading heading, ReadOptions options) {
        this.table = table;
        this.rows = rows;
        this.column = column;
        this.heading = heading;
        this.options = options;
    }

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell);
    }

    /** A value for each of the rows, or null where it is missing. */
    List<@Nullable Object> read() {
        if (!heading.kind().isEmpty()) {
            return declared();
        }
        List<@Nullable Object> values = all(ColumnValues::truth);
        values = values != null ? values : numbers();
        values = values != null ? values : dates();
        return values != null ? values : each(cell -> isMissing(cell) ? null : cell);
    }

    private List<@Nullable Object> declared() {
        Reading one =
                switch (heading.kind()) {
                    case "int", "long", "short", "byte" -> cell -> number(cell) instanceof Long whole ? whole : null;
                    case "float", "double" ->
                        cell -> number(cell) instanceof Number value ? Double.valueOf(value.doubleValue()) : null;
                    case "boolean" -> ColumnValues::truth;
                    case "date", "time", "localtime", "localdatetime", "datetime" -> this::declaredDate;
                    default -> cell -> cell;
                };
        if (heading.is("string") && !heading.isList()) {
            return each(cell -> cell.isEmpty() ? null : cell);
        }
        boolean isPlainDate = heading.kind().matches("date|localdatetime") && !heading.isList();
        List<@Nullable Object> values = isPlainDate ? dates() : all(heading.isList() ? cell -> list(cell, one) : one);
        if (values == null) {
            throw error(firstMisfit, "is not of the type " + heading.kind());
        }
        return values;
    }

    private @Nullable Object number(String cell) {
        int zeros = 0;
        while (zeros + 1 < cell.length() && cell.charAt(zeros) == '0' && Character.isDigit(cell.charAt(zeros + 1))) {
            zeros++;
        }
        return CellNumbers.parse(cell.substring(zeros), options.decimal() == null ? '.' : options.decimal());
    }

    private @Nullable Object declaredDate(String cell) {
        Object value = CellDates.parse(cell, options.dates() == null ? DateOrder.DMY : options.dates());
        if (options.dates() == null && value != null && !value.equals(CellDates.parse(cell, DateOrder.MDY))) {
            return null;
        }
        // As in neo4j-admin, a datetime without a zone is in UTC.
        return heading.is("datetime") && value instanceof LocalDateTime local ? local.atZone(ZoneOffset.UTC) : value;
    }

    private static @Nullable Object list(String cell, Reading one) {
        List<Object> items = new ArrayList<>();
        for (String item : cell.split(";", -1)) {
            Object value = one.apply(item.strip());
            if (value == null) {
                return null;
            }
            items.add(value);
        }
        return items;
    }

    private static @Nullable Object truth(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> null;
        };
    }

    private @Nullable List<@Nullable Object> numbers() {
        Character asked = options.decimal();
        char mark = asked == null ? '.' : asked;
        List<@Nullable Object> values = all(cell -> CellNumbers.parse(cell, mark));
        int misfit = firstMisfit;
        // 1.234 is in doubt only between semicolons, which go with the decimal comma.
        if (values == null || (asked == null && (table.delimiter() == ';' || anyContains(',')))) {
            values = settle(
                    values,
                    misfit,
                    all(cell -> CellNumbers.parse(cell, mark == '.' ? ',' : '.')),
                    asked != null,
                    "could have a decimal mark or a thousands mark; name the decimal mark with --decimal . or --decimal ,",
                    "--decimal");
        }
        if (values == null || hasSeveralCurrencies()) {
            return null;
        }
        if (values.stream().anyMatch(Double.class::isInstance)) {
            if (values.stream()
                    .anyMatch(value -> value instanceof Long whole
                            && (whole > LARGEST_EXACT_DOUBLE || whole < -LARGEST_EXACT_DOUBLE))) {
                return null;
            }
            values.replaceAll(value -> value instanceof Long whole ? (Object) whole.doubleValue() : value);
        }
        return values;
    }

    private boolean anyContains(char mark) {
        return table.column(column, 0).anyMatch(cell -> cell.indexOf(mark) >= 0);
    }

    private boolean hasSeveralCurrencies() {
        return table.column(column, 0)
                        .mapToInt(CellNumbers::currency)
                        .filter(sign -> sign != 0)
                        .distinct()
                        .count()
                > 1;
    }

    private @Nullable List<@Nullable Object> dates() {
        DateOrder asked = options.dates();
        DateOrder order = asked == null ? DateOrder.DMY : asked;
        List<@Nullable Object> values = all(cell -> CellDates.parse(cell, order));
        int misfit = firstMisfit;
        if (values == null
                || (asked == null && !table.column(column, 0).allMatch(ColumnValues::cannotStartWithMonth))) {
            DateOrder other = order == DateOrder.DMY ? DateOrder.MDY : DateOrder.DMY;
            values = settle(
                    values,
                    misfit,
                    all(cell -> CellDates.parse(cell, other)),
                    asked != null,
                    "could have the day or the month first; say which with --dates dmy or --dates mdy",
                    "--dates");
        }
        if (values == null) {
            return null;
        }
        // A spreadsheet leaves out the time at midnight.
        if (values.stream().anyMatch(LocalDateTime.class::isInstance)) {
            values.replaceAll(value -> value instanceof LocalDate day ? day.atStartOfDay() : value);
        }
        Object first = null;
        for (int i = 0; i < rows.length; i++) {
            Object value = values.get(i);
            first = first == null ? value : first;
            if (value != null && first != null && value.getClass() != first.getClass()) {
                throw error(
                        i,
                        "cannot be compared with " + first + " above it; give all of them a date and a zone, or none,"
                                + " or keep them as text with the heading '" + heading.name() + ":string'");
            }
        }
        return values;
    }

    private static boolean cannotStartWithMonth(String cell) {
        return cell.length() <= 4 || CellNumbers.isWhole(cell.substring(0, 4));
    }

    /** The one of two readings that fits the whole column. */
    private @Nullable List<@Nullable Object> settle(
            @Nullable List<@Nullable Object> preferred,
            int misfit,
            @Nullable List<@Nullable Object> other,
            boolean wasAsked,
            String doubt,
            String flag) {
        if (preferred == null) {
            if (other != null && wasAsked) {
                throw error(misfit, "does not fit " + flag);
            }
            return other;
        }
        for (int i = 0; other != null && i < rows.length; i++) {
            Object value = preferred.get(i);
            if (value != null && !value.equals(other.get(i))) {
                throw error(i, doubt);
            }
        }
        return preferred;
    }

    /** Null if a cell does not fit. */
    private @Nullable List<@Nullable Object> all(Reading reading) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int row : rows) {
            String cell = table.cell(row, column);
            Object value = isMissing(cell) ? null : reading.apply(cell);
            if (value == null && !isMissing(cell) && !MISSING_UNLESS_TEXT.contains(cell)) {
                firstMisfit = values.size();
                return null;
            }
            values.add(value);
        }
        return values;
    }

    private List<@Nullable Object> each(Reading reading) {
        List<@Nullable Object> values = new ArrayList<>(rows.length);
        for (int row : rows) {
            values.add(reading.apply(table.cell(row, column)));
        }
        return values;
    }

    private FormatException error(int index, String problem) {
        return table.error(
                rows[index],
                Lines.quote(table.cell(rows[index], column)) + " in the column " + heading.name() + " " + problem);
    }
}
