package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as people spell them. */
final class CellDates {
    private static final int LONGEST = 80;
    private static final int LAST_YEAR_OF_THIS_CENTURY = 68;
    private static final Pattern DATE = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(\\.? |[-/.])"
                    + "(\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?(?:[,.]? |[-/.])(\\d{1,4})(?:$|t|,? +(?:at )?)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern TIME = Pattern.compile(
            "(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?:\\h?([ap])\\.?m\\.?)?"
                    + " ?(z|utc|gmt)?([-+]\\d\\d(?::?\\d\\d)?)?(?: utc)?(?:\\[([\\w/+-]+)])?",
            Pattern.CASE_INSENSITIVE);

    private CellDates() {}

    static boolean isDate(String cell) {
        return parse(cell, DateOrder.DMY) != null || parse(cell, DateOrder.MDY) != null;
    }

    /** A date, a time or both, with a zone if the cell has one. Null for other text. */
    static @Nullable Object parse(String cell, DateOrder order) {
        if (cell.length() > LONGEST) {
            return null;
        }
        try {
            Matcher date = DATE.matcher(cell);
            if (!date.lookingAt()) {
                return withTime(null, cell);
            }
            LocalDate day = day(date, order);
            return day == null || date.end() == cell.length() ? day : withTime(day, cell.substring(date.end()));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static @Nullable LocalDate day(Matcher date, DateOrder order) {
        String first = date.group(1);
        String second = date.group(3);
        String last = date.group(4);
        if (first.length() == 4 && CellNumbers.isWhole(first)) {
            return LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(last));
        }
        boolean inDigits = CellNumbers.isWhole(first) && CellNumbers.isWhole(second);
        boolean isVersion =
                inDigits && date.group(2).equals(".") && last.length() == 2 && first.length() + second.length() < 4;
        boolean monthFirst = inDigits ? order == DateOrder.MDY : !CellNumbers.isWhole(first);
        String day = monthFirst ? second : first;
        if (last.length() % 2 != 0
                || isVersion
                || !CellNumbers.isWhole(day)
                || (inDigits && date.group(2).equals(" "))) {
            return null;
        }
        int year = Integer.parseInt(last);
        if (last.length() == 2) {
            year += year <= LAST_YEAR_OF_THIS_CENTURY ? 2000 : 1900;
        }
        return LocalDate.of(year, month(monthFirst ? first : second), Integer.parseInt(day));
    }

    /** 0, which no date accepts, for a word that is no month. */
    private static int month(String text) {
        if (CellNumbers.isWhole(text)) {
            return Integer.parseInt(text);
        }
        for (Month month : Month.values()) {
            if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        return 0;
    }

    private static @Nullable Object withTime(@Nullable LocalDate day, String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        int hour = Integer.parseInt(parts.group(1));
        if (parts.group(5) != null) {
            if (hour > 12) {
                return null;
            }
            hour = hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        LocalTime time = LocalTime.of(
                hour,
                Integer.parseInt(parts.group(2)),
                parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)),
                parts.group(4) == null ? 0 : Integer.parseInt((parts.group(4) + "00000000").substring(0, 9)));
        ZoneOffset offset = parts.group(6) == null ? null : ZoneOffset.UTC;
        if (parts.group(7) != null) {
            offset = ZoneOffset.of(parts.group(7));
        }
        if (day == null) {
            return offset == null ? time : OffsetTime.of(time, offset);
        }
        LocalDateTime local = day.atTime(time);
        if (parts.group(8) != null) {
            ZoneId zone = ZoneId.of(parts.group(8));
            return offset == null ? local.atZone(zone) : local.atOffset(offset).atZoneSameInstant(zone);
        }
        return offset == null ? local : local.atZone(offset);
    }
}
