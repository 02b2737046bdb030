package org.wavedrive.tuning.stiffness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.LogColumns;
import org.wavedrive.tuning.stiffness.StiffnessAnalysis.Point;

/** Decides whether two columns hold the loop of a spring, has it fitted, and states the result and its doubts in SI units. */
final class LoopEvaluation {
    private static final int MIN_ROWS = 9;

    /** Even a loop that is nearly all backlash has a higher correlation of twist and torque than this. */
    private static final double MIN_CORRELATION = 0.5;

    /** A slope is certain if it is this many times its standard error. */
    private static final double SIGNIFICANT = 5;

    /** Above the first relative error the result gets a warning, and above the second it is refused. */
    private static final double POOR_FIT = 0.08;

    private static final double NO_FIT = 0.25;

    /** A width below this fraction of half the twist's range, or below the fit's RMS error, is not told from none. */
    private static final double MIN_WIDTH = 2e-4;

    /** A loop that runs backward by this fraction of half the twist's range is refused. */
    private static final double MAX_BACKWARD_WIDTH = 0.1;

    /** As fractions of half the torque's range: the offset that the points resolve, and one that gets a warning. */
    private static final double MIN_OFFSET = 0.02;

    private static final double LARGE_OFFSET = 0.2;

    /** A drift of more than this fraction of half the twist's range gets a warning. */
    private static final double LARGE_DRIFT = 0.05;

    /** A plot shows about this many of the log's rows. */
    private static final int SHOWN_ROWS = 1500;

    private final LogColumns log;
    private final Axis axis;
    private final String twistName;
    private final String torqueName;
    private final double[] twist;
    private final double[] torque;
    private final boolean flipped;
    private final MeasuredLoop loop;
    private final List<Phrase> warnings = new ArrayList<>();

    /** Takes a log whose twist is the column {@link ColumnRole#ANGLE}, and its torque for each row. */
    LoopEvaluation(LogColumns log, double[] loggedTorque, Axis axis) throws BadInputException {
        this.log = log;
        this.axis = axis;
        twistName = axis == Axis.LINEAR ? "displacement" : "twist";
        torqueName = axis == Axis.LINEAR ? "force" : "torque";
        double[] loggedTwist = log.get(ColumnRole.ANGLE);
        requireRows(loggedTwist.length);
        double correlation = new PearsonsCorrelation()
                .correlation(MeasuredLoop.withoutSpikes(loggedTwist), MeasuredLoop.withoutSpikes(loggedTorque));
        flipped = correlation < 0;
        double[] signedTorque = DoubleStream.of(loggedTorque)
                .map(value -> flipped ? -value : value)
                .toArray();
        MeasuredLoop logged = new MeasuredLoop(loggedTwist, signedTorque);
        requireLoop(logged.torqueScale > 0, "the " + torqueName + " never changes");
        requireLoop(logged.twistScale > 0, "the " + twistName + " never changes");
        requireLoop(
                Math.abs(correlation) >= MIN_CORRELATION,
                "the " + twistName + " does not follow the " + torqueName
                        + "; check the columns, and lock the stage's input");
        int delay = SensorFaults.delay(loggedTwist, signedTorque, logged.reversalRows());
        warnOfDelay(delay);
        double[] alignedTwist = SensorFaults.advanced(loggedTwist, delay);
        double[] alignedTorque = SensorFaults.advanced(signedTorque, -delay);
        boolean[] twistClipped = SensorFaults.clipped(alignedTwist, alignedTorque);
        boolean[] torqueClipped = SensorFaults.clipped(alignedTorque, alignedTwist);
        warnOfClipping(twistClipped, twistName, torqueName);
        warnOfClipping(torqueClipped, torqueName, twistName);
        IntPredicate measured = row -> !twistClipped[row] && !torqueClipped[row];
        int[] rows = IntStream.range(0, alignedTwist.length).filter(measured).toArray();
        requireRows(rows.length);
        twist = IntStream.of(rows).mapToDouble(row -> alignedTwist[row]).toArray();
        torque = IntStream.of(rows).mapToDouble(row -> alignedTorque[row]).toArray();
        // The hysteresis remembers the load in the clipped rows, so they stay in the loop with estimated values and no
        // weight.
        double compliance = new MeasuredLoop(twist, torque).compliance();
        loop = new MeasuredLoop(
                SensorFaults.continued(alignedTwist, twistClipped, alignedTorque, compliance),
                SensorFaults.continued(alignedTorque, torqueClipped, alignedTwist, 1 / compliance),
                measured);
        requireLoop(loop.reversals() > 0, "the " + torqueName + " never turns back; log both loading and unloading");
        SimpleRegression loaded = loop.lineUnderLoad();
        requireLoop(
                !(loaded.getSlope() < -SIGNIFICANT * loaded.getSlopeStdErr()),
                "the " + twistName
                        + " jumps one way and deflects the other; if its counter wraps, start it away from zero");
    }

    private void requireRows(int rows) throws BadInputException {
        requireLoop(rows >= MIN_ROWS, "it has " + rows + " rows, and a loop needs at least " + MIN_ROWS);
    }

    private void warnOfDelay(int delay) {
        int rows = Math.abs(delay);
        warnIf(
                delay != 0,
                "The " + twistName + " turns round " + rows + (rows == 1 ? " row " : " rows ")
                        + (delay > 0 ? "after" : "before")
                        + " the " + torqueName
                        + ", as a delay, a filter or damping makes it. The fit shifts the columns by as much."
                        + " What remains can pass for hysteresis, so check that a slower test gives the same.");
    }

    private void warnOfClipping(boolean[] clipped, String name, String otherName) {
        long rows =
                IntStream.range(0, clipped.length).filter(row -> clipped[row]).count();
        warnIf(
                rows > 0,
                "The " + name + " stays at a limit in " + rows + " rows while the " + otherName
                        + " goes on, so its sensor probably saturates. Those rows are left out, and the keys hold only below that load.");
    }

    private void requireLoop(boolean condition, String reason) throws BadInputException {
        Checks.require(
                condition, Phrase.of(log.name()), "this is not a " + torqueName + "-" + twistName + " loop: ", reason);
    }

    private void requireFit(double error) throws BadInputException {
        requireLoop(error < NO_FIT, "the best spring misses it by " + percent(error) + "; check the columns");
    }

    StiffnessAnalysis.Result result() throws BadInputException {
        LoopFit fit = new LoopFit(loop);
        LoopModel fitted = fit.best();
        requireFit(fit.relativeError(fitted));
        double resolution = Math.max(MIN_WIDTH, fit.error(fitted));
        double width = fitted.width(loop);
        // An inertia also moves in step with its torque, but with the opposite sign, and then its losses look like
        // gains.
        requireLoop(
                width > -(flipped ? resolution : MAX_BACKWARD_WIDTH),
                "it would gain energy in each cycle, which no spring does; if the axis moves freely in this log, use identify");
        LoopModel stage = fitted.asStage(width > resolution ? width : 0);
        double error = fit.relativeError(stage);
        requireFit(error);

        StiffnessModel model = inSi(stage.spring());
        warnOfTheLog(width < -resolution);
        warnOfTheSensors(stage);
        warnOfTheModel(model, error, width > resolution && fitted.isElliptical(loop));
        double[] errors = stage.errors(loop);
        return new StiffnessAnalysis.Result(
                axis,
                model,
                error,
                new StiffnessAnalysis.Details(
                        log,
                        IntStream.iterate(0, row -> row < twist.length, row -> row + 1 + twist.length / SHOWN_ROWS)
                                .mapToObj(row -> new Point(twist[row], torque[row]))
                                .toList(),
                        IntStream.range(0, errors.length)
                                .filter(i -> loop.points().get(i).rows() > 0)
                                .mapToObj(i -> inSi(loop.points().get(i), errors[i]))
                                .toList(),
                        loop.reversals(),
                        loop.peakTorque() * loop.torqueScale,
                        torqueOffset(stage),
                        List.copyOf(warnings)));
    }

    private double torqueOffset(LoopModel model) {
        return Math.abs(model.torqueOffset()) < MIN_OFFSET
                ? Double.NaN
                : (flipped ? -1 : 1) * model.torqueOffset() * loop.torqueScale;
    }

    private StiffnessModel inSi(StiffnessModel scaled) {
        return new StiffnessModel(
                scaled.stiffnesses().stream()
                        .map(stiffness -> stiffness * loop.torqueScale / loop.twistScale)
                        .toList(),
                scaled.breaks().stream().map(at -> at * loop.torqueScale).toList(),
                loop.isBidirectional() ? scaled.backlash() * loop.twistScale : Double.NaN,
                scaled.hysteresis() * loop.twistScale);
    }

    /** Returns the model's point that belongs to a measured one. */
    private Point inSi(MeasuredLoop.Point point, double error) {
        return new Point(
                loop.twistCentre + (point.twist() + error) * loop.twistScale,
                (point.torque() - error) * loop.torqueScale);
    }

    private void warnOfTheLog(boolean backward) {
        warnIf(
                flipped,
                "The " + twistName + " falls as the " + torqueName + " rises, so the " + torqueName
                        + " is taken with the opposite sign.");
        warnIf(
                !loop.isBidirectional(),
                "The " + torqueName + " has only one sign, so the log cannot show the backlash. Load the stage in both"
                        + " directions, or subtract the sensor's offset.");
        warnIf(
                backward,
                "The " + twistName + " leads the " + torqueName + ", so the hysteresis cannot be measured. The "
                        + torqueName + " is probably filtered or delayed; repeat the test more slowly.");
        warnIf(
                loop.reversals() > MeasuredLoop.MAX_SWEEPS,
                "Only the last " + MeasuredLoop.MAX_SWEEPS / 2 + " cycles are fitted.");
    }

    private void warnOfTheSensors(LoopModel model) {
        warnIf(
                Math.abs(model.torqueOffset()) > LARGE_OFFSET,
                "The fit takes a " + torqueName + " of " + text(torqueOffset(model), Dimension.EFFORT)
                        + " as no load. If the sensor has no such offset, the stiffness differs between the directions,"
                        + " which a stage cannot model.");
        warnIf(
                Math.abs(model.drift()) > LARGE_DRIFT,
                "The " + twistName + " drifts by " + text(model.drift() * loop.twistScale, Dimension.POSITION)
                        + " during the log. The fit leaves that out; check that no clamp slips.");
    }

    private String text(double value, Dimension dimension) {
        return Display.fitting(value, dimension, axis).text(value, 3);
    }

    private void warnOfTheModel(StiffnessModel model, double error, boolean elliptical) {
        warnIf(
                elliptical,
                "The loop is an ellipse, as viscous damping or a delay between the columns makes it. Hysteresis does not depend on"
                        + " speed, so check that a slower test gives the same width.");
        // After a reversal, the slider sticks until the torque has changed by three times K1 times the width.
        double opening = 3 * model.stiffness() * model.hysteresis();
        warnIf(
                opening > loop.peakTorque() * loop.torqueScale,
                "A stage's loop has its full width at zero load only after a " + torqueName + " of "
                        + text(opening, Dimension.EFFORT)
                        + ". This log stays below that, so a simulation of it gives a narrower loop.");
        warnIf(
                error > POOR_FIT,
                "A stage with these values misses the loop by " + percent(error)
                        + ". Look for slip, ringing, or a stiffness that differs between the directions.");
    }

    private void warnIf(boolean condition, String sentence) {
        if (condition) {
            warnings.add(Phrase.of(sentence));
        }
    }

    private static String percent(double fraction) {
        return Words.number(100 * fraction, 2) + " %";
    }
}
