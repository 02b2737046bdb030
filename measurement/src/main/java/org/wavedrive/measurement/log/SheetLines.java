package org.wavedrive.measurement.log;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/** The rows of a worksheet as lines with tabs between the cells, so that a sheet is read exactly like its CSV export. */
final class SheetLines implements LineSource {
    /** A spreadsheet stores a time as the days since this date. Only differences are used, so the 1904 system needs no other. */
    private static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    private static final double MILLISECONDS_PER_DAY = 86_400_000;
    private static final double LAST_DAY = 2_958_465;
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);

    /** The parts of a number format that are shown as they are, or that set a colour or a language. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^]]*+]");

    private static final Pattern TIME_CODE = Pattern.compile("(?i)[ydhs]");

    /** Beside texts with decimal commas, such a number would be taken for thousands. An exponent prevents that. */
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    /** What a number format makes of the number that is stored. */
    private enum Shown {
        NUMBER,
        TIME,
        /** A cell that shows 39.2% stores 0.392. */
        PERCENTAGE;

        static Shown by(String format) {
            String codes = LITERAL.matcher(format).replaceAll("");
            return TIME_CODE.matcher(codes).find() ? TIME : codes.contains("%") ? PERCENTAGE : NUMBER;
        }
    }

    private final String file;
    private final Iterator<Row> rows;
    private final Map<String, Shown> formats = new HashMap<>();
    private @Nullable Row waiting;
    private int number;

    SheetLines(String file, Iterator<Row> rows) {
        this.file = file;
        this.rows = rows;
    }

    @Override
    public @Nullable Line next() throws BadFileException {
        Row row = waiting != null ? waiting : rows.hasNext() ? rows.next() : null;
        if (row == null) {
            return null;
        }
        // Empty rows are not stored. One blank line stands for them, because it sets a table apart from the one above.
        if (waiting == null && row.getRowNum() > number + 1) {
            waiting = row;
            return new Line(++number, "", true);
        }
        waiting = null;
        number = Math.max(number + 1, row.getRowNum());
        List<String> cells = new ArrayList<>();
        long length = 0;
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell);
            length += text.length();
            if (length > SizeLimits.MAX_TEXT_LENGTH) {
                throw new BadFileException(file, number, "this row is longer than the limit of 1 MiB");
            }
            cells.add(text);
        }
        // Without a second cell, this may be a whole line of CSV that was pasted into the first column.
        boolean single = cells.stream().skip(1).allMatch(String::isEmpty);
        return new Line(
                number,
                single
                        ? String.join("", cells)
                        : cells.stream().map(SheetLines::quoted).collect(Collectors.joining("\t")),
                true);
    }

    private static String quoted(String cell) {
        return cell.indexOf('"') < 0 ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            Shown shown =
                    formats.computeIfAbsent(Objects.requireNonNullElse(cell.getDataFormatString(), ""), Shown::by);
            double days = number.doubleValue();
            if (days >= 0 && days <= LAST_DAY && shown == Shown.TIME) {
                return STAMP.format(EPOCH.plus(Duration.ofMillis(Math.round(days * MILLISECONDS_PER_DAY))));
            }
            return shown == Shown.PERCENTAGE
                    ? unambiguous(number.scaleByPowerOfTen(2).toString()) + "%"
                    : unambiguous(cell.getRawValue());
        }
        if (value instanceof Boolean truth) {
            return truth ? "1" : "0";
        }
        // Some programs pad a number with spaces. The library then gives only its text.
        String text = Objects.toString(value, Objects.requireNonNullElse(cell.getRawValue(), ""));
        return LogLines.normalised(text).replaceAll("\\s+", " ").strip();
    }

    private static String unambiguous(String digits) {
        return LIKE_THOUSANDS.matcher(digits).matches() ? digits + "e0" : digits;
    }
}
