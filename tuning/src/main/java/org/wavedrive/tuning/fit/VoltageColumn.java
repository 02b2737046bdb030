package org.wavedrive.tuning.fit;

import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.UserOption;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;

/** Reads a motor's voltage from a log, where it may be in volts, or a PWM duty cycle as a fraction, in percent or in counts. */
final class VoltageColumn {
    /** A duty cycle may exceed its full scale by this factor, through rounding or noise. */
    private static final double MAX_DUTY = 1.05;

    private VoltageColumn() {}

    /** Adds the voltage if the options name one. Returns false if only a duty cycle could be added, in which 1 is full. */
    static boolean add(ColumnSelector columns, IdentifyAnalysis.Options options) throws BadInputException {
        Optional<String> voltage = options.column(ColumnRole.VOLTAGE);
        if (options.duty.isPresent()) {
            return addDuty(columns, IdentifyOption.DUTY, options.duty.get(), options);
        }
        if (voltage.isPresent() && isPercent(columns.column(ColumnRole.VOLTAGE, voltage.get()))) {
            return addDuty(columns, ColumnRole.VOLTAGE, voltage.get(), options);
        }
        Checks.require(options.supply.isEmpty(), IdentifyOption.SUPPLY, "this needs ", IdentifyOption.DUTY);
        Checks.require(options.fullScale.isEmpty(), IdentifyOption.FULL_SCALE, "this needs ", IdentifyOption.DUTY);
        columns.add(ColumnRole.VOLTAGE, voltage, Dimension.VOLTAGE, Axis.ROTARY);
        return true;
    }

    private static boolean isPercent(Column column) {
        return column.unit().equals("%") || column.unit().equalsIgnoreCase("percent");
    }

    private static boolean addDuty(
            ColumnSelector columns, UserOption option, String spec, IdentifyAnalysis.Options options)
            throws BadInputException {
        Column column = columns.column(option, spec);
        Checks.require(!column.isText(), option.with(spec), column, " holds text, but numbers are needed");
        Checks.require(
                !column.measures(Dimension.VOLTAGE, Axis.ROTARY),
                option.with(spec),
                column,
                " is a voltage; give it as ",
                ColumnRole.VOLTAGE);
        double full = options.fullScale.orElse(isPercent(column) ? 100 : 1);
        double largest =
                column.stream().filter(Double::isFinite).map(Math::abs).max().orElse(0);
        Checks.require(
                largest <= MAX_DUTY * full,
                option.with(spec),
                column,
                " reaches ",
                Words.number(largest, 6),
                ", which is more than a full duty cycle of ",
                Words.number(full, 6),
                "; give the value that means full duty, as in ",
                IdentifyOption.FULL_SCALE.with("255"));
        Checks.require(
                options.supply.isPresent() || (!options.has(ColumnRole.CURRENT) && options.drive.isEmpty()),
                option.with(spec),
                Phrase.of("with ", options.has(ColumnRole.CURRENT) ? ColumnRole.CURRENT : AnalysisOption.DRIVE),
                " the duty cycle must be converted to volts; give the bridge's voltage with ",
                IdentifyOption.SUPPLY);
        double scale = options.supply.orElse(1) / full;
        columns.add(
                ColumnRole.VOLTAGE, column.stream().map(value -> value * scale).toArray());
        return options.supply.isPresent();
    }
}
