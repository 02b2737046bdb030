package org.wavedrive.tuning.stiffness;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.LogFiles;
import org.wavedrive.tuning.fit.Angles;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.ColumnSelector;
import org.wavedrive.tuning.fit.LogColumns;

/**
 * Fits a stage's stiffness, backlash and hysteresis to a log of torque against twist, or of force against displacement. The log
 * is taken at the stage's output with its input locked, and needs no time. docs/mechanics.md describes the method. Any thread
 * may call it.
 */
public final class StiffnessAnalysis {
    private StiffnessAnalysis() {}

    /**
     * Says which columns to use, and how. A column is given by its name or its number from 1, with an optional unit after a
     * colon, as in {@code "twist:arcmin"}. Each method changes this object and returns it.
     */
    public static final class Options {
        private final String angle;
        private final String torque;
        private Optional<String> gain = Optional.empty();
        private LogOptions format = LogOptions.NONE;

        /** Names the column of the twist or displacement, and that of the torque or force. */
        public Options(String angle, String torque) {
            this.angle = angle;
            this.torque = torque;
        }

        /** Gives the torque or force per unit of its column, for a sensor's raw signal, as in {@code "20 Nm/V"}. */
        public Options gain(String quantity) {
            gain = Optional.of(quantity);
            return this;
        }

        /** Gives the character between two columns, where the file leaves it open. */
        public Options separator(char character) {
            return format(format.withSeparator(String.valueOf(character)));
        }

        /** Gives the decimal mark, a point or a comma, where the file leaves it open. */
        public Options decimal(char mark) {
            return format(format.withDecimal(String.valueOf(mark)));
        }

        /** Gives the file's code page, such as {@code windows-1251}, if it is neither Unicode nor Western. */
        public Options encoding(String charset) {
            return format(format.withEncoding(charset));
        }

        /** Names the sheet, the variable or the segment to read, in a file that has several tables. */
        public Options table(String name) {
            return format(format.withTable(name));
        }

        @Internal
        public Options format(LogOptions all) {
            format = all;
            return this;
        }
    }

    /**
     * What a loop shows of a stage.
     *
     * @param axis whether the log has a torque and an angle, or a force and a length
     * @param error the RMS distance from the measured loop to that of a stage with these values, relative to the loop's RMS size;
     *     twist and torque are each scaled to their range
     * @param details what the report shows beside these
     */
    public record Result(
            Axis axis,
            StiffnessModel model,
            double error,
            @Internal Details details) {
        @Internal
        public Result {}

        /** Returns a sentence for each reason to doubt the result. */
        public List<String> warnings() {
            return details.warnings().stream().map(Phrase::plain).toList();
        }
    }

    /** A point of a loop in SI units, with the sensors' offsets and with the torque's sign corrected. */
    @Internal
    public record Point(double twist, double torque) {}

    /**
     * The parts of a result that only the report needs.
     *
     * @param measured enough of the log's rows to plot them
     * @param simulated the loop of a stage with the fitted values, under the logged load
     * @param torqueOffset the logged torque at no load, or NaN if the loop shows no offset
     */
    @Internal
    public record Details(
            LogColumns log,
            List<Point> measured,
            List<Point> simulated,
            int reversals,
            double peakTorque,
            double torqueOffset,
            List<Phrase> warnings) {}

    /**
     * Fits a measurement file, in any of the forms that docs/logs.md lists.
     *
     * @throws BadInputException if the file cannot be read, or does not hold the loop of a spring
     */
    public static Result run(Path file, Options options) throws BadInputException {
        return run(LogFiles.read(file, options.format), options);
    }

    static Result run(Log log, Options options) throws BadInputException {
        ColumnSelector selector = new ColumnSelector(log);
        Axis axis = selector.axis(ColumnRole.ANGLE, options.angle, Dimension.POSITION);
        Angles.add(selector, ColumnRole.ANGLE, options.angle, axis);
        Column column = selector.column(ColumnRole.TORQUE, options.torque);
        if (options.gain.isPresent()) {
            selector.addEffort(options.torque, options.gain.get(), axis);
        } else {
            Checks.require(
                    !column.measures(Dimension.VOLTAGE, axis) && !column.measures(Dimension.CURRENT, axis),
                    ColumnRole.TORQUE.with(options.torque),
                    column,
                    " is in " + column.unit() + "; convert it with ",
                    AnalysisOption.GAIN.with("\"1 " + Dimension.EFFORT.unit(axis) + "/" + column.unit() + '"'));
            selector.add(ColumnRole.TORQUE, options.torque, Dimension.EFFORT, axis);
        }
        LogColumns rows = selector.completeRows();
        double[] torque = rows.get(options.gain.isPresent() ? ColumnRole.EFFORT : ColumnRole.TORQUE);
        return new LoopEvaluation(rows, torque, axis).result();
    }
}
