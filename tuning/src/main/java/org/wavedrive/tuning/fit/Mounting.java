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
import org.wavedrive.tuning.Rigs;

/**
 * A drive whose load is to be what a log shows.
 *
 * @param atMotor whether the log's position and effort are the motor's, and not the output's
 */
public record Mounting(Drive drive, boolean atMotor) {
    private static final int DIGITS = 6;

    /** Returns a drive file for an axis of which only a log is known. All but its load, and a fitted winding, is assumed. */
    static Source assumed(Axis axis, AxisFit fit, RigidModel model, Optional<WindingFit.Model> winding) {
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
        double constant =
                positive(winding.map(WindingFit.Model::torqueConstant)).orElse(torque / 10);
        double resistance =
                positive(winding.map(WindingFit.Model::resistance)).orElse(0.5 * constant * constant * speed / torque);
        Map<String, Double> values = Map.of(
                "resistance",
                resistance,
                "inductance",
                positive(winding.map(WindingFit.Model::inductance)).orElse(1e-3 * resistance),
                "constant",
                constant,
                "supply",
                constant * speed + resistance * torque / constant,
                "current",
                torque / constant,
                "inertia",
                model.inertia().value());
        String text = Source.ofResource(Mounting.class, axis == Axis.LINEAR ? "linear.toml" : "rotary.toml")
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
    Mounting with(WindingFit.Model winding) {
        Drive fitted = drive;
        for (Map.Entry<Key<Double>, Estimate> entry : Map.of(
                        Motor.RESISTANCE,
                        winding.resistance(),
                        Motor.INDUCTANCE,
                        winding.inductance(),
                        Motor.TORQUE_CONSTANT,
                        winding.torqueConstant())
                .entrySet()) {
            if (entry.getValue().value() > 0) {
                fitted = fitted.with(
                        Drive.MOTOR, entry.getKey(), rounded(entry.getValue().value()));
            }
        }
        return new Mounting(fitted, atMotor);
    }

    /**
     * Returns the drive with a load that makes the whole of it what a model says: the rest of the drive is taken off.
     *
     * @param doubts gets a sentence for each value of which the rest alone has more than the model
     */
    Drive with(RigidModel model, Consumer<String> doubts) {
        Key<Double> inertia = Rigs.inertiaKey(drive);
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
                doubts.accept("The rest of the drive already has more than the log shows, so load." + share.key()
                        + " is set to 0.");
            }
            load = Double.isNaN(value) ? load : load.with(share.key(), rounded(Math.max(0, value)));
        }
        if (model.offset().isKnown()) {
            load = load.with(Load.BIAS, rounded(-model.offset().value() * slope() / output));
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
