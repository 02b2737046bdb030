package org.wavedrive.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.config.unit.BadValueException;
import org.wavedrive.config.unit.Display;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;

/** Reads a {@code trace.csv}, also after a spreadsheet has saved it. */
public final class TraceReader {
    /**
     * One column.
     *
     * @param name its signal
     * @param unit in SI, or as its header has it if that is not known
     * @param values by row
     */
    public record Column(String name, String unit, List<Double> values) {}

    private TraceReader() {}

    /** Returns the columns, with time in s first. A last row that was cut short is left out. */
    public static List<Column> read(Path file) throws BadInputException {
        Source source = Source.read(file, NumberTable.LIMIT);
        String text = source.text();
        int lastLine = text.lastIndexOf('\n') + 1;
        boolean cut = lastLine > 0
                && separators(text.substring(lastLine)) < separators(text.substring(0, text.indexOf('\n')));
        NumberTable table = NumberTable.read(
                cut ? new Source(source.name(), text.substring(0, lastLine), source.folder()) : source,
                Optional.empty());
        try {
            List<Column> columns = new ArrayList<>(List.of(new Column(
                    "time",
                    "s",
                    DoubleStream.of(table.times(Optional.empty())).boxed().toList())));
            for (int i = 1; i < table.names().size(); i++) {
                columns.add(
                        inSi(table.names().get(i), table.unit(i).equals("1") ? "" : table.unit(i), table.numbers(i)));
            }
            return columns;
        } catch (BadValueException bad) {
            throw new BadInputException(source.name(), bad.getMessage());
        }
    }

    private static Column inSi(String name, String unit, double[] values) {
        boolean si = Stream.of(Dimension.values())
                .anyMatch(dimension ->
                        Stream.of(Axis.values()).map(dimension::unit).anyMatch(unit::equals));
        for (Dimension dimension : si ? new Dimension[0] : Dimension.values()) {
            for (Axis axis : Axis.values()) {
                Display own = Display.named(unit, dimension, axis).orElse(null);
                if (own != null) {
                    return new Column(
                            name,
                            dimension.unit(axis),
                            DoubleStream.of(values)
                                    .mapToObj(value -> value * own.size() + own.zero())
                                    .toList());
                }
            }
        }
        return new Column(name, unit, DoubleStream.of(values).boxed().toList());
    }

    private static long separators(String line) {
        return line.chars().filter(c -> ",;\t".indexOf(c) >= 0).count();
    }
}
