package org.wavedrive.tuning.fit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Place;

/**
 * What a log says about the side of a gear on which it was taken. The units cannot tell, because both sides turn, and the wrong
 * side makes the inertia wrong by the square of the ratio.
 *
 * @param motion the name of the column of the position, or else of the speed
 * @param effort the name of the column of the torque, or empty text if there is none or a gain converts it
 * @param gain the torque per current in N m/A, if the effort is computed from a current
 */
record PlaceEvidence(String motion, String effort, OptionalDouble gain) {
    /** A gain within this factor of a torque constant is taken to be that constant. */
    private static final double SAME_GAIN = 1.15;

    /** A datasheet's inertia is not so wrong that the whole axis has less than this share of it. */
    private static final double MIN_INERTIA_SHARE = 0.5;

    /** Returns whether the motor and the output both turn, and at different speeds. */
    static boolean isGeared(Drive drive) {
        return drive.axis() == Axis.ROTARY && drive.motorAxis() == Axis.ROTARY && Math.abs(ratio(drive) - 1) > 1e-6;
    }

    private static double ratio(Drive drive) {
        return 1 / Math.abs(drive.slope(drive.links().size()));
    }

    private static Optional<Place> named(String name) {
        List<String> words = List.of(name.replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .split("[^a-z]+"));
        if (Stream.of("output", "out", "load", "joint", "link").anyMatch(words::contains)) {
            return Optional.of(Place.OUTPUT);
        }
        return Optional.of(Place.MOTOR).filter(any -> words.contains("motor") || words.contains("rotor"));
    }

    private boolean isMotionNamed(Place place) {
        return named(motion).equals(Optional.of(place));
    }

    /** Returns whether the gain is the torque constant at one place, and not that at the other. */
    private boolean isGainOf(Place place, Drive drive) {
        double relative = Math.abs(gain.orElse(Double.NaN)) / drive.motor().torqueConstant();
        double fromMotor = Math.abs(Math.log(relative));
        double fromOutput = Math.abs(Math.log(relative / ratio(drive)));
        return (place == Place.MOTOR ? fromMotor : fromOutput) < Math.log(SAME_GAIN)
                && Math.max(fromMotor, fromOutput) > Math.log(SAME_GAIN);
    }

    /** Returns whether the column's name and the gain agree that the log is the motor's. */
    boolean showsMotor(Drive drive) {
        return isGeared(drive) && isMotionNamed(Place.MOTOR) && isGainOf(Place.MOTOR, drive);
    }

    /** Refuses to fit the winding to the motion of a gear's output, which would put the ratio into the torque constant. */
    void requireMotor(Drive drive) throws BadInputException {
        if (isGeared(drive) && isMotionNamed(Place.OUTPUT)) {
            throw new BadInputException(
                    Phrase.of(AnalysisOption.DRIVE),
                    Phrase.of(
                            "the winding is fitted to the motor's motion, but '",
                            motion,
                            "' seems to be that of the output, and the ratio is ",
                            Words.number(ratio(drive), 4),
                            "; name the motor's column, or give ",
                            AnalysisOption.AT.with("motor"),
                            " if this is it"));
        }
    }

    /**
     * Decides the side of a geared drive, for a log that has been fitted as the output's.
     *
     * @param model in the units of the log's input
     * @throws BadInputException if the evidence speaks against the output, but does not prove the motor
     */
    Place decide(Drive drive, RigidModel model, boolean byVoltage) throws BadInputException {
        double ratio = ratio(drive);
        LoggedDrive output = new LoggedDrive(drive, false);
        LoggedDrive motor = new LoggedDrive(drive, true);
        RigidModel atOutput = byVoltage ? output.mechanicsBehind(model) : model;
        RigidModel atMotor = byVoltage ? motor.mechanicsBehind(model) : model;
        if (isGainOf(Place.MOTOR, drive)) {
            throw doubt(
                    "the gain is the motor's own torque constant, so it does not give the torque at the output",
                    load(motor, atMotor),
                    load(output, model.scaled(new Estimate(ratio, 0))),
                    AnalysisOption.GAIN.with('"' + Words.number(gain.orElseThrow() * ratio, 6) + " Nm/A\""));
        }
        double kV = model.viscous().value();
        boolean outputImpossible = byVoltage
                ? kV < output.backEmf() / Math.sqrt(ratio) && ratio > 1
                : model.inertia().value() < MIN_INERTIA_SHARE * drive.motor().inertia() * ratio * ratio;
        boolean motorPossible = byVoltage
                ? kV > LoggedDrive.MIN_EMF_SHARE * motor.backEmf()
                : model.inertia().value() > MIN_INERTIA_SHARE * drive.motor().inertia();
        if (!motorPossible) {
            return Place.OUTPUT;
        }
        if (outputImpossible && isMotionNamed(Place.MOTOR)) {
            return Place.MOTOR;
        }
        if (outputImpossible || (isMotionNamed(Place.MOTOR) && !byVoltage)) {
            throw doubt(
                    !outputImpossible
                            ? "'" + motion + "' may be the motion of the motor, and not of the output"
                            : byVoltage
                                    ? "kV is less than the motor's back-EMF alone would give at the output"
                                    : "the fitted inertia is less than the rotor alone has at the output",
                    load(motor, atMotor),
                    load(output, atOutput),
                    AnalysisOption.AT.with("output"));
        }
        return Place.OUTPUT;
    }

    private static String load(LoggedDrive logged, RigidModel model) {
        return Display.text(logged.loadInertia(model), Dimension.INERTIA);
    }

    private static BadInputException doubt(String reason, String atMotor, String atOutput, Object forOutput) {
        return new BadInputException(
                Phrase.of(AnalysisOption.DRIVE),
                Phrase.of(
                        "this drive has a gear, and ",
                        reason,
                        ". If the log is the motor's, give ",
                        AnalysisOption.AT.with("motor"),
                        ", and the load's inertia is ",
                        atMotor,
                        ". If it is the output's, give ",
                        forOutput,
                        ", and the load's inertia is ",
                        atOutput));
    }

    /** Returns a warning if the torque seems to be that of the other side than the motion. */
    Optional<Phrase> warning(LoggedDrive logged) {
        Place other = logged.atMotor() ? Place.OUTPUT : Place.MOTOR;
        if (!isGeared(logged.drive())
                || !(isGainOf(other, logged.drive()) || named(effort).equals(Optional.of(other)))) {
            return Optional.empty();
        }
        return Optional.of(Phrase.of(
                "The motion is taken to be the ",
                Words.of(logged.place()),
                "'s, but the torque seems to be the ",
                Words.of(other),
                "'s. If so, the fitted inertia and friction are wrong by the ratio of ",
                Words.number(ratio(logged.drive()), 4),
                ". Convert the torque to the same side with ",
                AnalysisOption.GAIN,
                "."));
    }
}
