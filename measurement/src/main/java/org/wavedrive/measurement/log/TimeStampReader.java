package org.wavedrive.measurement.log;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of time stamps, such as {@code 14:05:09,250} or {@code 2024-03-01T14:05:09.25Z}, as seconds since the
 * first stamp.
 */
final class TimeStampReader {
    private static final long SECONDS_PER_DAY = 86_400;
    private static final Pattern STAMP = Pattern.compile(
            "(?:(?<date>\\d{1,4}[-./]\\d{1,2}[-./]\\d{1,4})[ T]+)?(?:(?<h>\\d{1,4}):)?(?<m>\\d{1,2}):(?<s>\\d\\d)(?<f>[.,]\\d+)?"
                    + " ?(?<half>[AP]M)? ?(?:Z|(?<zone>[-+]\\d\\d):?(?<zoneMinutes>\\d\\d)?)?");

    private String date = "";
    private long days;
    private long first = Long.MIN_VALUE;
    private long last;
    private double firstFraction;

    static boolean isStamp(String cell) {
        return cell.indexOf(':') > 0 && match(cell).isPresent();
    }

    /** A bare {@code 12:30} could start with hours or with minutes, so it is not accepted as a time stamp. */
    private static Optional<Matcher> match(String cell) {
        return Optional.of(STAMP.matcher(cell))
                .filter(stamp -> stamp.matches() && (stamp.group("h") != null || stamp.group("f") != null));
    }

    /** Returns the seconds since the first stamp, or NaN if the cell is not a time stamp. */
    double read(String cell) {
        Matcher stamp = match(cell).orElse(null);
        if (stamp == null) {
            return Double.NaN;
        }
        long hours = integerOrZero(stamp.group("h"));
        if (stamp.group("half") != null) {
            hours = hours % 12 + (stamp.group("half").equals("PM") ? 12 : 0);
        }
        String zone = Objects.requireNonNullElse(stamp.group("zone"), "");
        long minutes = 60 * (hours - integerOrZero(stamp.group("zone")))
                + integerOrZero(stamp.group("m"))
                - integerOrZero(stamp.group("zoneMinutes")) * (zone.startsWith("-") ? -1 : 1);
        long seconds = 60 * minutes + integerOrZero(stamp.group("s"));
        double fraction = stamp.group("f") == null
                ? 0
                : Double.parseDouble(stamp.group("f").replace(',', '.'));
        String today = Objects.requireNonNullElse(stamp.group("date"), "");
        if (first == Long.MIN_VALUE) {
            first = seconds;
            firstFraction = fraction;
        } else if (!today.equals(date)) {
            days += daysTo(today);
        } else if (today.isEmpty() && stamp.group("h") != null && seconds < last - SECONDS_PER_DAY / 2) {
            days++;
        }
        date = today;
        last = seconds;
        return (double) (days * SECONDS_PER_DAY + seconds - first) + (fraction - firstFraction);
    }

    /**
     * Only an ISO date shows which number is the day. If a date in any other form changes, one day is assumed to have
     * passed.
     */
    private long daysTo(String today) {
        try {
            return ChronoUnit.DAYS.between(LocalDate.parse(date), LocalDate.parse(today));
        } catch (DateTimeParseException other) {
            return 1;
        }
    }

    private static long integerOrZero(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }
}
