package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.text.Lines;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: with either decimal mark, thousands marks, a currency sign, or brackets for a debit. */
final class CellNumbers {
    private static final int MOST_DIGITS = 18;
    private static final int LONGEST = 64;
    private static final String GROUP_MARKS = " '\u2019\u00A0\u202F";
    private static final Pattern WITH_POINT = spelling("\\.", ",");
    private static final Pattern WITH_COMMA = spelling(",", ".");

    private CellNumbers() {}

    private static Pattern spelling(String decimal, String group) {
        String mark = "[" + group + GROUP_MARKS + "]";
        String whole = "(?:0|[1-9]\\d*+|[1-9]\\d{0,2}(?:" + mark + "\\d{3})++|[1-9]\\d?(?:,\\d\\d)+,\\d{3})";
        return Pattern.compile(
                "(?:" + whole + "(?:" + decimal + "\\d+)?|" + decimal + "\\d+)(?:[eE](?:[-+]\\d{1,3}|\\d))?");
    }

    /** Digits that fit a long, perhaps with the {@code .0} that a data frame adds. */
    static boolean isWhole(String cell) {
        int digits = cell.endsWith(".0") ? cell.length() - 2 : cell.length();
        for (int i = 0; i < digits; i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return digits > 0 && digits <= MOST_DIGITS;
    }

    static boolean isNumber(String cell) {
        return parse(cell, '.') != null || parse(cell, ',') != null;
    }

    /** A Long or a Double. Null for other text, and for digits that a number would not keep, such as {@code 007}. */
    static @Nullable Object parse(String cell, char decimal) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        boolean isDebit = cell.startsWith("(") && cell.endsWith(")");
        String text = withoutCurrency(isDebit ? cell.substring(1, cell.length() - 1) : cell);
        boolean isNegative = text.startsWith("-") || text.startsWith("\u2212");
        boolean hasPlus = text.startsWith("+");
        text = isNegative || hasPlus ? withoutCurrency(text.substring(1)) : text;
        if (!(decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
            return null;
        }
        StringBuilder plain = new StringBuilder(isNegative || isDebit ? "-" : "");
        boolean isFloat = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            isFloat |= c == decimal || c == 'e' || c == 'E';
            if (c == decimal || (c != '.' && c != ',' && GROUP_MARKS.indexOf(c) < 0)) {
                plain.append(c == decimal ? '.' : c);
            }
        }
        try {
            if (isFloat) {
                return Double.valueOf(plain.toString());
            }
            // So long a number with a plus is a telephone's.
            return hasPlus && plain.length() > 9 ? null : Long.valueOf(plain.toString());
        } catch (NumberFormatException tooLong) {
            return null;
        }
    }

    /** The cell's currency sign, or 0. */
    static int currency(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.getType(cell.charAt(i)) == Character.CURRENCY_SYMBOL) {
                return cell.charAt(i);
            }
        }
        return 0;
    }

    private static String withoutCurrency(String text) {
        int sign = currency(text);
        if (sign != 0 && text.charAt(0) == sign) {
            return Lines.trim(text.substring(1));
        }
        return sign != 0 && text.charAt(text.length() - 1) == sign
                ? Lines.trim(text.substring(0, text.length() - 1))
                : text;
    }
}
