package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.measurement.text.BadFileException;

/**
 * A LabVIEW measurement file (.lvm). It is a plain table below a list of settings, which give the decimal mark and the
 * units. If the file was saved without a time column, they also give the sample interval.
 */
final class LabViewFormat implements DelimitedFormat {
    private static final String DECIMAL_MARK = "Decimal_Separator";
    private static final String UNITS = "Y_Unit_Label";
    private static final String START = "X0";
    private static final String INTERVAL = "Delta_X";

    @Override
    public String name() {
        return "LabVIEW measurement file";
    }

    /** The file header is optional, so any one of the settings identifies the format. */
    @Override
    public boolean recognises(TableLayout layout) {
        return Stream.of(DECIMAL_MARK, UNITS, INTERVAL)
                .anyMatch(key -> layout.setting(key).isPresent());
    }

    @Override
    public TableHeader header(String file, TableLayout layout) throws BadFileException {
        TableHeader plain = new PlainTableFormat().header(file, layout);
        Optional<TableHeader.ImpliedTime> time = number(layout, INTERVAL)
                .filter(interval -> layout.firstCell() == 1)
                .map(interval -> new TableHeader.ImpliedTime(
                        "X_Value", number(layout, START).orElse(0.0), interval));
        List<String> notes = new ArrayList<>(time.isPresent() ? List.of() : plain.notes());
        if (time.isPresent()) {
            notes.add("Time comes from the header's X0 and Delta_X.");
        }
        return new TableHeader(
                plain.titles(),
                plain.units().isEmpty() ? layout.settingByColumn(UNITS, "s") : plain.units(),
                layout.setting(DECIMAL_MARK).map(row -> row.get(1).equals(",") ? "comma" : "point"),
                time,
                List.of(),
                notes);
    }

    @Override
    public Optional<Double> startTime(List<Cells> header) {
        return header.stream()
                .filter(row -> row.get(0).equals(START))
                .findFirst()
                .flatMap(row -> Cells.setting(row.get(1)));
    }

    private static Optional<Double> number(TableLayout layout, String key) {
        return layout.setting(key).flatMap(row -> Cells.setting(row.get(1)));
    }
}
