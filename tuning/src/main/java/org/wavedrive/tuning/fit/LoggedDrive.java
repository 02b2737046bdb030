package org.wavedrive.tuning.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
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
    private static final int DIGITS = 6;

    /** Returns a drive file for an axis of which only a log is known. Everything but its load and a fitted winding is assumed. */
    static Source assumed(Axis axis, AxisFit fit, RigidModel model, Optional<WindingModel> winding) {
        Comparison effort = fit.effort(model);
        double lead = 0.01;
        double slope = axis == Axis.LINEAR ? lead / (2 * Math.PI) : 1;
        double torque = 2
                * slope
                * effort.rows()
                        .mapToDouble(row -> Math.abs(effort.measured(row)))
                        .max()
                        .orElseThrow();
        double speed = 2
                / slope
                * effort.rows()
                        .mapToDouble(row -> Math.abs(fit.velocity(row)))
                        .max()
                        .orElseThrow();
        double constant = positive(winding.map(WindingModel::torqueConstant)).orElse(torque / 10);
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

    /** Returns the logged position per radian of the motor. */
    double slope() {
        return atMotor ? 1 : drive.slope(drive.links().size());
    }

    /** Returns the drive with the known values of a winding. */
    LoggedDrive with(WindingModel winding) {
        Section motor = drive.get(Drive.MOTOR);
        for (Map.Entry<Key<Double>, Estimate> entry : Map.of(
                        Motor.RESISTANCE,
                        winding.resistance(),
                        Motor.INDUCTANCE,
                        winding.inductance(),
                        Motor.TORQUE_CONSTANT,
                        winding.torqueConstant())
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
        if (load.get(Load.GRAVITY_TORQUE) != 0) {
            warnings.accept(
                    "The fit takes the weight as constant, so it holds only for a log in which the arm stays near one angle. load.bias and load.gravity_torque are left as they are.");
        } else if (model.offset().isKnown()) {
            double weight = Load.constantEffort(load.without(Load.BIAS));
            load = load.with(Load.BIAS, rounded(-model.offset().value() * slope() / output - weight));
        }
        if (load.has(Load.STATIC_FRICTION)) {
            load = load.with(
                    Load.STATIC_FRICTION, Math.max(load.get(Load.STATIC_FRICTION), load.get(Load.COULOMB_FRICTION)));
        }
        return Drive.of(drive.values().with(Drive.LOAD, load));
    }

    private static double rounded(double value) {
        return Words.rounded(value, DIGITS);
    }
}
