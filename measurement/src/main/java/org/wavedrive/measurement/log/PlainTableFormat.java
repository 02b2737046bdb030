package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.measurement.unit.Quantity;

/**
 * A table with an optional row of titles above the numbers, and an optional row of units below the titles. Spreadsheets,
 * scripts and most oscilloscopes, such as Agilent's and Digilent's, write this format. It accepts every table.
 */
final class PlainTableFormat implements DelimitedFormat {
    private static final Pattern COMMENT_SIGN = Pattern.compile("^(#|%|//)++ ?");

    /** A label in one cell with its number. A label in a cell of its own does no harm. */
    private static final Pattern LABELLED_VALUE = Pattern.compile("\\p{L}[:=] ?[-+]?\\d");

    /** What may separate names that have spaces in them: a tab or a run of spaces, or else the end of a unit in brackets. */
    private static final List<Pattern> NAME_GAPS =
            List.of(Pattern.compile("\\s{2,}+|\\t"), Pattern.compile("(?<=[\\])])\\s++"));

    @Override
    public String name() {
        return "plain table";
    }

    @Override
    public boolean recognises(TableLayout layout) {
        return true;
    }

    @Override
    public TableHeader header(String file, TableLayout layout) throws BadFileException {
        refusePartlyLabelled(file, layout);
        TableHeader titles = titles(file, layout);
        TableHeader header = unusedHeader(layout)
                .map(row -> titles.withNote(
                        "Line " + row.line() + ", " + Cells.brief(row.text().strip())
                                + ", does not have one name for each column, so any names and units in it are ignored."
                                + (layout.separator().equals("space") ? " Put two or more spaces between names." : "")))
                .orElse(titles);
        return layout.above().stream()
                .filter(row -> !row.isComment() && row.pattern().equals(layout.pattern()))
                .findFirst()
                .map(row -> header.withNote(
                        "Line " + row.line() + " has numbers but stands above the header, so it is left out."))
                .orElse(header);
    }

    /** Lines such as {@code t:10,rpm:12,5} are not a table. Their last number may be a column or the decimals of the one before. */
    private static void refusePartlyLabelled(String file, TableLayout layout) throws BadFileException {
        Predicate<Cells> labelled =
                row -> row.all().stream().filter(LABELLED_VALUE.asPredicate()).count() > 1;
        if (titleCandidates(layout).stream().allMatch(labelled)
                && 2 * layout.rows().stream().filter(labelled).count()
                        > layout.rows().size()) {
            throw new BadFileException(
                    file,
                    layout.rows().get(0).line(),
                    "only some values in this line have labels; label every value and use decimal points, as in t:10,rpm:12.5, or label none");
        }
    }

    /** Returns the last line above the numbers that may have been meant as the header, but is not read as one. */
    private static Optional<Cells> unusedHeader(TableLayout layout) {
        int used = titleCandidates(layout).stream().mapToInt(Cells::line).max().orElse(0);
        return layout.above().stream()
                .filter(row -> row.line() > used && row.text().chars().anyMatch(Character::isLetter))
                .filter(row -> used == 0 || !row.isComment() || row.namesColumns())
                .reduce((earlier, later) -> later);
    }

    private static TableHeader titles(String file, TableLayout layout) throws BadFileException {
        int firstCell = layout.firstCell();
        List<Cells> candidates = titleCandidates(layout);
        if (candidates.isEmpty()) {
            return TableHeader.of(List.of(), List.of());
        }
        Cells last = candidates.get(candidates.size() - 1);
        boolean hasUnitRow = candidates.size() > 1 && isUnitRow(last, firstCell);
        Cells titles = hasUnitRow ? candidates.get(candidates.size() - 2) : last;
        List<String> units = hasUnitRow ? last.all() : List.of();
        int columns = layout.numericWidth();
        if (titles.size() >= columns) {
            TableHeader header = TableHeader.of(titles.all(), units);
            for (String title : titles.all().subList(0, firstCell)) {
                header = title.isEmpty()
                        ? header
                        : header.withNote(
                                "The column " + Cells.brief(title)
                                        + " is left out and not counted, because it stands before the others and is mostly empty.");
            }
            return header;
        }

        // There are fewer titles than numbers, so it is not known which title belongs to which column.
        Cells row = layout.rows().get(0);
        if (layout.separator().equals("comma") && row.all().stream().noneMatch(cell -> cell.contains("."))) {
            throw new BadFileException(
                    file,
                    row.line(),
                    "the rows have " + columns + " cells but the header has " + titles.size()
                            + "; if the numbers have decimal commas, separate the columns with semicolons; otherwise name every column");
        }
        String note = "Line " + titles.line() + " has " + titles.size() + " names for " + columns
                + " columns, so the names are ignored. Select the columns by number.";
        return TableHeader.of(List.of(), units).withNote(note);
    }

    /** Returns the rows above the numbers that could hold the titles or the units of the columns. */
    static List<Cells> titleCandidates(TableLayout layout) {
        int firstCell = layout.firstCell();
        return layout.above().stream()
                .map(row -> tidied(row, layout))
                .filter(row -> spansColumns(row, layout, firstCell))
                .toList();
    }

    /** Removes a comment sign, and rejoins a unit that a space separator has split from its name: {@code Time (s)}. */
    static Cells tidied(Cells row, TableLayout layout) {
        List<String> cells = new ArrayList<>(row.all());
        cells.set(0, COMMENT_SIGN.matcher(cells.get(0)).replaceFirst(""));
        if (layout.separator().equals("space")) {
            cells.remove("");
            Optional<List<String>> names = namesWithSpaces(row, layout.pattern().size());
            if (cells.size() > layout.pattern().size() && names.isPresent()) {
                return new Cells(row.line(), row.text(), names.get());
            }
            for (int i = cells.size() - 1;
                    i > 0 && cells.size() > layout.pattern().size();
                    i--) {
                if (cells.get(i).matches("[\\[(].*")) {
                    cells.set(i - 1, cells.get(i - 1) + " " + cells.remove(i));
                }
            }
        }
        return new Cells(row.line(), row.text(), cells);
    }

    /** Splits a line such as {@code Time (ms)   Motor angle (deg)}, if that gives one name for each column. */
    private static Optional<List<String>> namesWithSpaces(Cells row, int width) {
        String text = COMMENT_SIGN.matcher(row.text().strip()).replaceFirst("").strip();
        return NAME_GAPS.stream()
                .map(gap -> List.of(gap.split(text)))
                .filter(names -> width > 1 && names.size() == width && !text.contains("\""))
                .filter(names -> names.stream().allMatch(name -> Cells.kindOf(name) == Cells.Kind.TEXT))
                .findFirst();
    }

    /** Excludes a caption of the whole file. A caption fills one cell, or any number of cells if spaces separate them. */
    private static boolean spansColumns(Cells row, TableLayout layout, int firstCell) {
        int width = layout.pattern().size();
        long filled = row.all().stream()
                .skip(firstCell)
                .filter(cell -> !cell.isEmpty())
                .count();
        return layout.separator().equals("space")
                ? row.size() == width
                : filled >= Math.min(2, width - firstCell)
                        || (filled > 0 && row.get(firstCell).isEmpty());
    }

    private static boolean isUnitRow(Cells row, int firstCell) {
        List<String> cells = row.all().subList(firstCell, row.size());
        // A cell "t" is far more often the name of the time column than the unit tonne.
        return Display.named(Heading.bareUnit(row.get(firstCell)), Dimension.TIME, Axis.ROTARY)
                        .isPresent()
                || cells.stream()
                        .allMatch(cell -> cell.matches("-?|[\\[(].*") || (Quantity.isUnit(cell) && !cell.equals("t")));
    }
}
