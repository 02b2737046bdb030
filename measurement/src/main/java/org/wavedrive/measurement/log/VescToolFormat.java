package org.wavedrive.measurement.log;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wavedrive.measurement.unit.Quantity;

/**
 * The logs of VESC Tool. The log of real-time data has fixed names without units, and starts with {@code ms_today}. In the
 * newer layout, each title is {@code key:name:unit:precision:relative:timestamp}. Both count time from midnight.
 */
final class VescToolFormat implements DelimitedFormat {
    private static final String CLOCK = "ms_today";
    private static final Pattern DESCRIPTOR = Pattern.compile("([^:]+):[^:]*:([^:]*):\\d+:[01]:[01]");
    private static final double SECONDS_PER_DAY = 86_400;

    /** The units of the real-time log, by patterns for the names. */
    private static final Map<String, String> UNITS = Map.of(
            "ms_today.*|gnss_posTime", "ms",
            ".*_voltage", "V",
            "current_.*|._axis_current", "A",
            "temp_.*", "degC",
            "encoder_position", "deg",
            "speed_meters_per_sec|gnss_.Vel", "m/s",
            "tacho_.*meters|gnss_alt|gnss_.Acc", "m");

    @Override
    public String name() {
        return "VESC Tool log";
    }

    @Override
    public boolean recognises(TableLayout layout) {
        return layout.setting(CLOCK).isPresent() || descriptors(layout).isPresent();
    }

    private static Optional<Cells> descriptors(TableLayout layout) {
        return layout.above().stream()
                .filter(row -> row.all().stream().allMatch(DESCRIPTOR.asMatchPredicate()))
                .findFirst();
    }

    @Override
    public TableHeader header(String file, TableLayout layout) {
        Optional<Cells> described = descriptors(layout);
        if (described.isPresent()) {
            List<String> cells = described.get().all();
            // A row has only the values that are new, so any column but the time may be mostly empty.
            return TableHeader.of(part(cells, "$1"), part(cells, "$2"))
                    .selecting(IntStream.range(0, cells.size()).boxed().toList());
        }
        List<String> names = layout.settingByColumn(CLOCK, CLOCK);
        TableHeader header =
                TableHeader.of(names, names.stream().map(VescToolFormat::unit).toList());
        return names.contains("erpm")
                ? header.withNote("The column erpm is the electrical speed. For the shaft's speed, give it the unit"
                        + " 1 rpm divided by the pole pairs, such as \"erpm:0.25 rpm\" for 4 pole pairs.")
                : header;
    }

    private static List<String> part(List<String> descriptors, String group) {
        return descriptors.stream()
                .map(cell -> DESCRIPTOR.matcher(cell).replaceFirst(group))
                .toList();
    }

    private static String unit(String name) {
        return UNITS.entrySet().stream()
                .filter(entry -> name.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    /** Lets the time go on past midnight. */
    @Override
    public Log converted(Log log, TableLayout layout) {
        Column time = log.time();
        if (!List.of(CLOCK, "t_day").contains(time.name()) || time.isText()) {
            return log;
        }
        double day = SECONDS_PER_DAY * Quantity.ratio("s", time.unit()).orElse(1);
        double[] values = time.stream().toArray();
        int days = 0;
        for (int row = 1; row < values.length; row++) {
            days += time.get(row) < time.get(row - 1) - day / 2 ? 1 : 0;
            values[row] += days * day;
        }
        return log.with(new Column(time.number(), time.heading(), values, List.of()));
    }
}
