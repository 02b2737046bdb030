package org.wavedrive.tuning.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.LinearMotor;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.TestDrives;

/**
 * The drive that a log was recorded on. The fit replaces its load, and its winding if that was logged.
 *
 * @param atMotor whether the log's position and effort are the motor's, and not the output's
 */
record LoggedDrive(Drive drive, boolean atMotor) {
    /** A datasheet's back-EMF constant is not so wrong that kV is less than this share of it. */
    static final double MIN_EMF_SHARE = 0.8;

    private static final int DIGITS = 6;

    /** An arm that is level within this angle of 0, in rad, needs no warning. */
    private static final double LEVEL = Math.toRadians(2);

    /** Returns a drive file for an axis of which only a log is known. Everything but its load and a fitted winding is assumed. */
    static Source assumed(Axis axis, MotionLog log, RigidModel model, Optional<WindingModel> winding) {
        double lead = 0.01;
        double slope = axis == Axis.LINEAR ? lead / (2 * Math.PI) : 1;
        double torque = 2
                * slope
                * DoubleStream.of(log.smooth(log.input)).map(Math::abs).max().orElseThrow();
        double speed = 2 * log.topSpeed / slope;
        double constant = positive(winding.map(WindingModel::torqueConstant))
                .map(value -> value * slope)
                .orElse(torque / 10);
        double resistance =
                positive(winding.map(WindingModel::resistance)).orElse(0.5 * constant * constant * speed / torque);
        Map<String, Double> values = Map.of(
                "resistance",
                resistance,
                "inductance",
                positive(winding.map(WindingModel::inductance)).orElse(1e-3 * resistance),
                "constant",
                constant,
                "supply",
                constant * speed + resistance * torque / constant,
                "current",
                torque / constant,
                "inertia",
                model.inertia().value());
        String text = Source.ofResource(LoggedDrive.class, axis == Axis.LINEAR ? "linear.toml" : "rotary.toml")
                .text();
        for (Map.Entry<String, Double> value : values.entrySet()) {
            text = text.replace("{" + value.getKey() + "}", Words.number(value.getValue(), 3));
        }
        return Source.of("the assumed drive", text);
    }

    private static Optional<Double> positive(Optional<Estimate> estimate) {
        return estimate.map(Estimate::value).filter(value -> value > 0);
    }

    IdentifyAnalysis.Place place() {
        return atMotor ? IdentifyAnalysis.Place.MOTOR : IdentifyAnalysis.Place.OUTPUT;
    }

    /** Returns the back-EMF per unit of the logged speed, which is the least that kV can be. */
    double backEmf() {
        return drive.motor().emfConstant() / Math.abs(slope());
    }

    /** Returns the load's mass or inertia that makes the whole axis match a model. */
    double loadInertia(RigidModel model) {
        return with(model, warning -> {}).get(Drive.LOAD).get(TestDrives.inertiaKey(drive));
    }

    /** Returns the logged position per radian of the motor. */
    double slope() {
        return atMotor ? 1 : drive.slope(drive.links().size());
    }

    /** Returns the output's position per unit of the logged position. */
    double outputRatio() {
        return drive.slope(drive.links().size()) / slope();
    }

    /** Returns the motor's torque constant over its back-EMF constant, which is 1.5 for three phases. */
    double torquePerEmf() {
        return drive.motor().torqueConstant() / drive.motor().emfConstant();
    }

    /** Returns the mechanics that give a model in volts with this drive's motor: {@code effort = kt (u - ke w)/R}. */
    RigidModel mechanicsBehind(RigidModel inVolts) {
        Estimate friction = new Estimate(
                inVolts.viscous().value() - backEmf(), inVolts.viscous().deviation());
        return inVolts.with(List.of(inVolts.inertia(), inVolts.coulomb(), inVolts.offset(), friction))
                .scaled(new Estimate(
                        drive.motor().torqueConstant() / drive.motor().resistance() / slope(), 0));
    }

    /** Returns the drive with the known values of a winding, whose torque constant is that at the logged place. */
    LoggedDrive with(WindingModel winding) {
        Section motor = drive.get(Drive.MOTOR);
        for (Map.Entry<Key<Double>, Estimate> entry : Map.of(
                        Motor.RESISTANCE,
                        winding.resistance(),
                        Motor.INDUCTANCE,
                        winding.inductance(),
                        drive.motorAxis() == Axis.LINEAR ? LinearMotor.FORCE_CONSTANT : Motor.TORQUE_CONSTANT,
                        winding.torqueConstant().times(new Estimate(slope(), 0)))
                .entrySet()) {
            if (entry.getValue().value() > 0) {
                // A datasheet's value for the same quantity would only contradict the fitted one.
                for (Key<?> datasheetKey : entry.getKey().alternativesIn(motor.schema())) {
                    motor = motor.without(datasheetKey);
                }
                motor = motor.with(entry.getKey(), rounded(entry.getValue().value()));
            }
        }
        return new LoggedDrive(Drive.of(drive.values().with(Drive.MOTOR, motor)), atMotor);
    }

    /**
     * Returns the drive with the load that makes the whole axis match a model. The motor's and the stages' own parts are subtracted.
     *
     * @param warnings receives a sentence for each value of which the motor and the stages alone have more than the model
     */
    Drive with(RigidModel model, Consumer<String> warnings) {
        Key<Double> inertia = TestDrives.inertiaKey(drive);
        Section load = drive.get(Drive.LOAD);
        Figures figures = new Figures(drive);
        double output = drive.slope(drive.links().size());
        double lever = output / figures.efficiency();
        record Share(Key<Double> key, double fitted, double present, double weight) {}
        for (Share share : List.of(
                new Share(
                        inertia,
                        model.inertia().value() * slope() * slope(),
                        figures.reflectedInertia(),
                        output * output),
                new Share(
                        Load.VISCOUS_FRICTION,
                        model.viscous().value() * slope() * slope(),
                        figures.viscousFriction(),
                        output * lever),
                new Share(
                        Load.COULOMB_FRICTION, model.coulomb().value() * slope(), figures.coulombFriction(), lever))) {
            double value = load.get(share.key()) + (share.fitted() - share.present()) / share.weight();
            if (value < 0 && share.fitted() > 0) {
                warnings.accept("load." + share.key()
                        + " is set to 0, because the motor and the stages alone account for more than the log shows.");
            }
            load = Double.isNaN(value) ? load : load.with(share.key(), rounded(Math.max(0, value)));
        }
        return Drive.of(
                drive.values().with(Drive.LOAD, withStribeckDrop(withWeight(load, model, warnings), model, lever)));
    }

    private Section withWeight(Section load, RigidModel model, Consumer<String> warnings) {
        if (model.gravity().isKnown()) {
            Estimate level = model.levelAngle();
            if (Math.abs(level.value()) > Math.max(LEVEL, 3 * level.deviation())) {
                warnings.accept(
                        "The arm is level at " + Words.number(Math.toDegrees(level.value()), 3)
                                + " deg in the log, but at 0 in a drive file. Subtract that angle from the positions that you command.");
            }
            return load.without(Load.BIAS)
                    .with(Load.GRAVITY_TORQUE, rounded(model.gravity().value() / outputRatio()));
        }
        if (load.get(Load.GRAVITY_TORQUE) != 0) {
            warnings.accept(
                    "The fit takes the weight as constant, so it holds only for a log in which the arm stays near one angle. load.bias and load.gravity_torque are left as they are.");
            return load;
        }
        double weight = Load.inclineForce(Drive.of(drive.values().with(Drive.LOAD, load)));
        return model.offset().isKnown()
                ? load.with(Load.BIAS, rounded(-model.offset().value() / outputRatio() - weight))
                : load;
    }

    /** Only the load has a Stribeck drop in a drive file, so it takes that of the whole axis. */
    private Section withStribeckDrop(Section load, RigidModel model, double lever) {
        double coulomb = load.get(Load.COULOMB_FRICTION);
        if (model.staticFriction().isKnown()) {
            double drop =
                    Math.max(0, model.staticFriction().value() - model.coulomb().value()) * slope() / lever;
            return load.with(Load.STATIC_FRICTION, rounded(coulomb + drop))
                    .with(
                            Load.STRIBECK_VELOCITY,
                            rounded(model.stribeckVelocity().value() * Math.abs(outputRatio())));
        }
        return load.has(Load.STATIC_FRICTION)
                ? load.with(Load.STATIC_FRICTION, Math.max(load.get(Load.STATIC_FRICTION), coulomb))
                : load;
    }

    private static double rounded(double value) {
        return Words.rounded(value, DIGITS);
    }
}
