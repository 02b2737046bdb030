package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.measurement.unit.Quantity;

/** The names and units of a measurement file's columns, from a plain header or from an instrument's settings. */
final class LogHeader {
    private static final int LONGEST_TITLE = 200;
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?(?:\\[([^\\[\\]]*)]|\\(([^()]*)\\))");
    private static final Pattern SUFFIXED = Pattern.compile(".+?(?:_| ?/ ?| in | )([^_ ]+)");

    /**
     * What a header says of a column.
     *
     * @param title as it is written
     * @param name the title without a unit in brackets
     * @param unit empty if there is none
     * @param stated false if the unit is only the end of the name, as in {@code t_ms}
     */
    record Heading(String title, String name, String unit, boolean stated) {}

    private final LogLayout layout;
    private final int from;
    private final List<Heading> headings = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    LogHeader(String name, LogLayout layout) throws BadFileException {
        this.layout = layout;
        from = layout.firstCell();
        List<String> titles = List.of();
        List<String> units = List.of();
        List<Cells> text =
                layout.above().stream().map(this::tidied).filter(this::isTitles).toList();
        Optional<Cells> variables = setting("SymbolName").flatMap(twinCat -> setting("Name"));
        if (variables.isPresent()) {
            titles = replaced(variables.get(), "Name", "time");
            units = setting("Unit")
                    .map(row -> replaced(row, "Unit", twinCatTimeUnit()))
                    .orElse(List.of());
        } else if (!text.isEmpty()) {
            boolean unitRow = text.size() > 1 && isUnits(text.get(text.size() - 1));
            Cells header = text.get(text.size() - (unitRow ? 2 : 1));
            titles = fitting(name, header);
            units = unitRow
                    ? text.get(text.size() - 1).all()
                    : setting("Y_Unit_Label")
                            .map(row -> replaced(row, "Y_Unit_Label", "s"))
                            .orElse(List.of());
        } else if (from > 1) {
            titles = beside("time", sideSetting("Source"));
            units = beside(sideSetting("Horizontal Units"), sideSetting("Vertical Units"));
        }
        for (int i = from; i < Math.max(titles.size(), layout.pattern().size()); i++) {
            headings.add(heading(i < titles.size() ? titles.get(i) : "", i < units.size() ? bare(units.get(i)) : ""));
        }
    }

    /** Returns the columns, from {@link LogLayout#firstCell()} on. */
    List<Heading> headings() {
        return headings;
    }

    /** Takes off a comment sign, and joins what a space has separated from its name: {@code Time (s)}. */
    private Cells tidied(Cells row) {
        List<String> cells = new ArrayList<>(row.all());
        cells.set(0, cells.get(0).replaceFirst("^(#|%|//)+ ?", ""));
        if (layout.separator().equals("space")) {
            cells.remove("");
            for (int i = cells.size() - 1;
                    i > 0 && cells.size() > layout.pattern().size();
                    i--) {
                if (cells.get(i).matches("[\\[(].*")) {
                    cells.set(i - 1, cells.get(i - 1) + " " + cells.remove(i));
                }
            }
        }
        return new Cells(row.line(), cells);
    }

    /** A title fills one cell, or with spaces as separators any number of them. */
    private boolean isTitles(Cells row) {
        int width = layout.pattern().size();
        long filled =
                row.all().stream().skip(from).filter(cell -> !cell.isEmpty()).count();
        return layout.separator().equals("space")
                ? row.size() == width
                : filled >= Math.min(2, width - from)
                        || (filled > 0 && row.get(from).isEmpty());
    }

    private boolean isUnits(Cells row) {
        List<String> cells = row.all().subList(from, row.size());
        return Display.named(bare(row.get(from)), Dimension.TIME, Axis.ROTARY).isPresent()
                || cells.stream()
                        .allMatch(cell -> cell.matches("-?|[\\[(].*") || (Quantity.isUnit(cell) && !cell.equals("t")));
    }

    /** With fewer names than numbers it is not known which number a name belongs to. */
    private List<String> fitting(String name, Cells header) throws BadFileException {
        int numbers = layout.pattern().lastIndexOf(Cells.Kind.NUMBER) + 1;
        if (header.size() >= numbers) {
            return header.all();
        }
        Cells row = layout.rows().get(0);
        if (layout.separator().equals("comma") && row.all().stream().noneMatch(cell -> cell.contains("."))) {
            throw new BadFileException(
                    name,
                    row.line(),
                    "the rows have " + numbers + " cells and the header " + header.size()
                            + "; if those are decimal commas, part the columns with semicolons, or else name every column");
        }
        notes.add("Line " + header.line() + " has " + header.size() + " names for " + numbers
                + " columns, so the columns go by number.");
        return List.of();
    }

    private static Heading heading(String cell, String below) {
        String title = cell.replaceFirst("^'(?=\\s*[=+\\-@])", "");
        if (title.length() > LONGEST_TITLE) {
            return new Heading(title, title, below, true);
        }
        Matcher bracketed = BRACKETED.matcher(title);
        if (bracketed.matches() && (bracketed.group(2) != null || Quantity.isUnit(bracketed.group(3)))) {
            String unit = Objects.requireNonNullElse(bracketed.group(2), bracketed.group(3));
            return new Heading(title, bracketed.group(1), below.isEmpty() ? bare(unit) : below, true);
        }
        Matcher suffixed = SUFFIXED.matcher(title);
        // The s of speed_m_s is not the unit.
        boolean hinted = below.isEmpty()
                && suffixed.matches()
                && Quantity.isUnit(suffixed.group(1))
                && !title.matches(".+_(m|mm|um|rad|deg|rev|per|N|Nm)_[^_]+");
        return new Heading(title, title, hinted ? bare(suffixed.group(1)) : below, !hinted);
    }

    private static String bare(String unit) {
        return unit.replaceFirst("^[\\[(](.*)[])]$", "$1").strip().replaceFirst("^(-|1|None)$", "");
    }

    /** Returns the last row above the numbers that starts with a key. */
    private Optional<Cells> setting(String key) {
        return layout.above().stream()
                .filter(row -> row.get(0).equalsIgnoreCase(key))
                .reduce((earlier, later) -> later);
    }

    private static List<String> replaced(Cells row, String key, String text) {
        return row.all().stream()
                .map(cell -> cell.equalsIgnoreCase(key) ? text : cell)
                .toList();
    }

    /** TwinCAT's scope stamps rows with Windows file times, as it does the start of the export. */
    private String twinCatTimeUnit() {
        return setting("Starttime of export").isPresent()
                        && layout.rows().get(0).get(0).matches("1\\d{17}")
                ? "100 ns"
                : "";
    }

    /** Tektronix writes its settings to the left of the numbers. */
    private String sideSetting(String key) {
        return layout.rows().stream()
                .filter(row -> row.get(0).equalsIgnoreCase(key))
                .map(row -> row.get(1))
                .findFirst()
                .orElse("");
    }

    private List<String> beside(String first, String second) {
        return sideSetting("Horizontal Units").isEmpty()
                ? List.of()
                : Stream.concat(Collections.nCopies(from, "").stream(), Stream.of(first, second))
                        .toList();
    }

    /** Returns the decimal mark that LabVIEW declares. */
    Optional<String> decimal() {
        return setting("Decimal_Separator").map(row -> row.get(1).equals(",") ? "comma" : "point");
    }

    /** Returns the time of a row by its place, where LabVIEW has left its first column empty and gives the interval. */
    Optional<IntToDoubleFunction> impliedTime() {
        Function<String, Optional<Double>> number = key -> setting(key)
                .map(row -> row.get(1).replace(',', '.'))
                .filter(cell -> cell.matches("[-+]?\\d+(\\.\\d*)?([eE][-+]?\\d{1,3})?"))
                .map(Double::valueOf);
        double start = number.apply("X0").orElse(0.0);
        return number.apply("Delta_X").filter(interval -> from == 1).map(interval -> row -> start + row * interval);
    }
}
