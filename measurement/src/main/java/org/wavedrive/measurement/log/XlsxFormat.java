package org.wavedrive.measurement.log;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/**
 * An Excel workbook (.xlsx or .xlsm). Each sheet that has numbers is a table. A workbook is a zip archive, so this class
 * also refuses the other kinds of zip archive.
 */
final class XlsxFormat implements LogFormat {
    private static final Pattern NUMBER = Pattern.compile("(?:^|[\\t,;:=])[-+−]?[.,]?\\d");

    @Override
    public String name() {
        return "Excel workbook";
    }

    @Override
    public boolean recognises(LogInput input) {
        return input.startBytes().startsWith("PK\3\4");
    }

    @Override
    public Log read(LogInput input) throws BadFileException {
        Path file = input.file();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            requireWorkbook(input, zip);
            ReadingOptions options = new ReadingOptions(new XlsxSizeCheck(input, zip).isStyled(), true);
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), options)) {
                return read(input, chosen(input, workbook));
            }
        } catch (IOException | RuntimeException broken) {
            throw input.damaged("workbook or zip archive");
        }
    }

    private static void requireWorkbook(LogInput input, ZipFile zip) throws BadFileException {
        Predicate<String> has =
                pattern -> zip.stream().anyMatch(entry -> entry.getName().matches(pattern));
        if (has.test("(?i)xl/workbook[^/]*\\.xml")) {
            return;
        }
        String complaint;
        if (has.test("xl/workbook\\.bin")) {
            complaint = UnsupportedFormat.complaint("a binary Excel workbook (.xlsb)", "save it as .xlsx or CSV");
        } else if (has.test("content\\.xml")) {
            complaint = UnsupportedFormat.complaint("an OpenDocument file (.ods)", "save it as .xlsx or CSV");
        } else if (has.test(".*\\.npy")) {
            complaint = UnsupportedFormat.complaint("a NumPy archive (.npz)", "save the arrays with scipy.io.savemat");
        } else {
            complaint = UnsupportedFormat.complaint("a zip archive", "unpack it, and name the file inside");
        }
        throw new BadFileException(input.name(), complaint);
    }

    private static Sheet chosen(LogInput input, ReadableWorkbook workbook) throws IOException, BadFileException {
        List<Sheet> sheets = new ArrayList<>();
        List<TableChoice.Entry> entries = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            try (Stream<Row> rows = sheet.openStream()) {
                OptionalInt first = firstRowWithNumber(new SheetLines(input.name(), rows.iterator()));
                if (first.isPresent()) {
                    sheets.add(sheet);
                    entries.add(new TableChoice.Entry(sheet.getName(), "numbers from row " + first.getAsInt()));
                }
            }
        }
        if (sheets.isEmpty()) {
            throw new BadFileException(input.name(), "no sheet of the workbook has two rows of numbers");
        }
        return sheets.get(input.choice().among("sheets with numbers", entries, false));
    }

    /** Returns the first of two successive rows that have a number. */
    private static OptionalInt firstRowWithNumber(SheetLines lines) throws BadFileException {
        Line before = null;
        for (Line line = lines.next(); line != null; line = lines.next()) {
            if (line.text().isBlank()) {
                continue;
            }
            boolean numeric = NUMBER.matcher(line.text()).find();
            if (numeric && before != null) {
                return OptionalInt.of(before.number());
            }
            before = numeric ? line : null;
        }
        return OptionalInt.empty();
    }

    private static Log read(LogInput input, Sheet sheet) throws IOException, BadFileException {
        try (Stream<Row> rows = sheet.openStream()) {
            LogInput lines = input.withLines(new SheetLines(input.name(), rows.iterator()), input.options());
            boolean hasColumns =
                    lines.head().stream().anyMatch(line -> line.text().indexOf('\t') >= 0);
            Log log = LogFormats.readLines(
                    hasColumns
                            ? lines.withLines(lines::nextLine, input.options().withSeparator("tab"))
                            : lines);
            return log.with(Log.Format.undelimited("", log.format().firstLine()))
                    .withNotes(log.format().notes());
        }
    }
}
