package org.wavedrive.measurement.log;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The information that a {@link DelimitedFormat} finds in a table's header.
 *
 * @param titles the title of each cell of a row, counted from the start of the line. The list may be shorter than a row.
 * @param units the unit of each cell, in the same way. Where there is none, the title is searched for a unit.
 * @param decimal the decimal mark, if the header declares it: one of {@link LogOptions#DECIMALS}
 * @param impliedTime present if the rows leave their first cell empty and the header gives the sample interval instead
 * @param cells the indices of the cells to read, if the format knows them. Otherwise the layout decides.
 * @param notes sentences that tell the user how the header was interpreted
 */
record TableHeader(
        List<String> titles,
        List<String> units,
        Optional<String> decimal,
        Optional<ImpliedTime> impliedTime,
        List<Integer> cells,
        List<String> notes) {
    /**
     * A time column that is calculated instead of read.
     *
     * @param title the title by which the user can select the column, in addition to the name {@code time}
     * @param start the time of the first row, in s
     * @param interval the time between rows, in s
     */
    record ImpliedTime(String title, double start, double interval) {
        double at(int row) {
            return start + row * interval;
        }

        /** Returns the column, as the first of a log. */
        Column column(int rows) {
            return Column.time(title, rows, this::at).titled(new Heading(title, "time", "s", true));
        }
    }

    /** Returns a header that gives only titles and units. */
    static TableHeader of(List<String> titles, List<String> units) {
        return new TableHeader(titles, units, Optional.empty(), Optional.empty(), List.of(), List.of());
    }

    /** Returns a copy that reads only the given cells, counted from 0 at the start of the line. */
    TableHeader selecting(List<Integer> selected) {
        return new TableHeader(titles, units, decimal, impliedTime, selected, notes);
    }

    TableHeader withNote(String note) {
        return new TableHeader(
                titles,
                units,
                decimal,
                impliedTime,
                cells,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** Returns the heading of a cell, counted from 0 at the start of the line. */
    Heading heading(int cell) {
        return Heading.parse(cell < titles.size() ? titles.get(cell) : "", cell < units.size() ? units.get(cell) : "");
    }
}
