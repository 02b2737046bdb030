package org.wavedrive.measurement.log;

import java.util.List;
import java.util.Map;
import org.wavedrive.measurement.unit.Quantity;

/** The units that stand inside the cells of one column, as in {@code 0.5 s}. For one thread. */
final class CellUnits {
    /** Thrown when a cell's unit cannot be converted to the unit of its column. */
    static final class ContradictionException extends Exception {}

    private final Heading heading;
    private final boolean accepted;
    private String lastUnit = "";
    private double lastFactor = 1;

    /**
     * Decides from a column's first cells whether units are read. The column's unit is the header's. If the header has none
     * and most cells have units of one dimension, it is the first cell's.
     */
    CellUnits(Heading header, List<String> first) {
        List<String> found = first.stream()
                .flatMap(cell -> Cells.numberAndUnit(cell).stream())
                .map(Map.Entry::getValue)
                .toList();
        long alike = found.stream()
                .filter(unit -> Quantity.ratio(unit, found.get(0)).isPresent())
                .count();
        boolean inCells = 2 * alike
                > first.stream()
                        .filter(cell -> Cells.kindOf(cell) != Cells.Kind.MISSING)
                        .count();
        boolean inHeader = header.stated() && Quantity.isUnit(header.unit());
        heading = inCells && !inHeader ? header.withUnit(found.get(0)) : header;
        accepted = inCells || inHeader;
    }

    Heading heading() {
        return heading;
    }

    /** Returns the number at the start of a cell that has a unit, and any other cell unchanged. */
    String withoutUnit(String cell) {
        return accepted ? Cells.numberAndUnit(cell).map(Map.Entry::getKey).orElse(cell) : cell;
    }

    /** Returns the factor from a cell's unit, which may be empty, to the column's. */
    double factor(String unit) throws ContradictionException {
        if (!unit.equals(lastUnit)) {
            lastFactor =
                    unit.isEmpty() ? 1 : Quantity.ratio(unit, heading.unit()).orElseThrow(ContradictionException::new);
            lastUnit = unit;
        }
        return lastFactor;
    }
}
