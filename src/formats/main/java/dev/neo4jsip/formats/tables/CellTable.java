package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FormatException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of a file, packed into one text: what a column means shows only once all of it is known. */
public final class CellTable {
    private final String file;
    private final char delimiter;
    private final List<String> comments = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final IntArrayList cellStarts = IntArrayList.of(0);
    private final IntArrayList rowStarts = IntArrayList.of(0);
    private final IntArrayList lineNumbers = new IntArrayList();
    private int dropped;

    public CellTable(String file, char delimiter) {
        this.file = file;
        this.delimiter = delimiter;
    }

    public void add(List<String> cells, int line) {
        for (String cell : cells) {
            cellStarts.add(text.append(cell).length());
        }
        rowStarts.add(cellStarts.size() - 1);
        lineNumbers.add(line);
    }

    /** The comment lines above the first row, without their marks. */
    List<String> comments() {
        return comments;
    }

    char delimiter() {
        return delimiter;
    }

    boolean isSpaced() {
        return delimiter == ' ';
    }

    /** Takes off the top row, so that the next one is row 0. */
    List<String> removeFirst() {
        List<String> first = row(0);
        dropped++;
        return first;
    }

    int size() {
        return lineNumbers.size() - dropped;
    }

    public IntStream rowsFrom(int first) {
        return IntStream.range(first, size());
    }

    /** The number of cells, with the empty ones at the end. */
    int writtenWidth(int row) {
        return rowStarts.getInt(dropped + row + 1) - rowStarts.getInt(dropped + row);
    }

    int width(int row) {
        int first = rowStarts.getInt(dropped + row);
        int width = writtenWidth(row);
        while (width > 0 && cellStarts.getInt(first + width) == cellStarts.getInt(first + width - 1)) {
            width--;
        }
        return width;
    }

    int widest() {
        return rowsFrom(0).map(this::width).max().orElse(0);
    }

    /** Empty for a column that the row lacks. */
    public String cell(int row, int column) {
        if (column < 0 || column >= writtenWidth(row)) {
            return "";
        }
        int cell = rowStarts.getInt(dropped + row) + column;
        return text.substring(cellStarts.getInt(cell), cellStarts.getInt(cell + 1));
    }

    List<String> row(int row) {
        return IntStream.range(0, width(row)).mapToObj(c -> cell(row, c)).toList();
    }

    /** The cells of a column that are not empty. */
    Stream<String> column(int column, int firstRow) {
        return rowsFrom(firstRow).mapToObj(row -> cell(row, column)).filter(cell -> !cell.isEmpty());
    }

    /** Row -1 is the one last removed. */
    int line(int row) {
        return lineNumbers.getInt(Math.max(0, dropped + row));
    }

    FormatException error(int row, String problem) {
        return new FormatException(file, line(row), problem);
    }
}
