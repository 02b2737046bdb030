package org.wavedrive.core.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * Converts what a datasheet prints about a winding to the values of the model, which are per phase and peak.
 *
 * <p>Several keys can give one quantity. The first of them that has a value is used, and the others are only compared
 * with it.
 *
 * <p>Two terminals of a star span two phases, so they show twice the phase resistance and inductance. The peak voltage
 * between them is sqrt 3 times the phase's, and three phases carry the power {@code 1.5 u i}. So {@code kt = 1.5
 * ke/sqrt(3)}, where ke is the peak back-EMF constant between terminals. A delta winding behaves like the star with the
 * same terminal values.
 */
final class WindingData {
    /** Datasheets round their values, and some give kt for a hot motor and ke for a cold one. */
    private static final double TOLERANCE = 0.1;

    /** One key that gives a quantity, and the factor that converts its value, or the inverse of its value. */
    private record Source(Key<Double> key, double factor, boolean inverse) {}

    private final Section values;
    private final List<Source> resistance;
    private final List<Source> inductance;
    private final List<Source> torqueConstant;
    private final boolean threePhase;

    private WindingData(Section values, Key<Double> constant, boolean threePhase) {
        double perPhase = threePhase ? 0.5 : 1;
        double torquePerEmf = threePhase ? Math.sqrt(3) / 2 : 1;
        this.values = values;
        this.threePhase = threePhase;
        resistance =
                List.of(new Source(Motor.RESISTANCE, 1, false), new Source(Motor.TERMINAL_RESISTANCE, perPhase, false));
        inductance =
                List.of(new Source(Motor.INDUCTANCE, 1, false), new Source(Motor.TERMINAL_INDUCTANCE, perPhase, false));
        torqueConstant = List.of(
                new Source(constant, 1, false),
                new Source(Motor.BACK_EMF_CONSTANT, torquePerEmf, false),
                new Source(Motor.SPEED_CONSTANT, torquePerEmf, true));
    }

    /** Reads the single winding of a brushed motor. */
    static WindingData brushed(Section motor) {
        return new WindingData(motor, Motor.TORQUE_CONSTANT, false);
    }

    /** Reads a three-phase winding whose torque or force per peak ampere is the given key. */
    static WindingData threePhase(Section motor, Key<Double> constant) {
        return new WindingData(motor, constant, true);
    }

    /** Returns the resistance per phase in ohm. */
    double resistance() {
        return value(used(resistance));
    }

    /** Returns the inductance per phase in H. */
    double inductance() {
        return value(used(inductance));
    }

    /** Returns the torque constant in N m per peak ampere. */
    double torqueConstant() {
        return value(used(torqueConstant));
    }

    /** Returns a warning for each key that differs by more than 10 % from the key that is used in its place. */
    List<String> disagreements(Axis axis) {
        List<String> warnings = new ArrayList<>();
        String terminals = threePhase
                ? "The value between two terminals is twice the value per phase."
                : "In a DC motor they are the same quantity.";
        compare(resistance, "ohm", terminals, warnings::add);
        compare(inductance, "H", terminals, warnings::add);
        compare(
                torqueConstant,
                torqueConstant.get(0).key().dimension().forMotor(axis).unit(axis),
                threePhase
                        ? "The usual causes are an rms value taken for a peak value (a factor of 1.41), a phase voltage taken for a line-to-line voltage (1.73), and a torque constant for block commutation, which is 1.15 times that for sine commutation."
                        : "In a DC motor they are the same quantity, so check their units.",
                warnings::add);
        return warnings;
    }

    private void compare(List<Source> sources, String unit, String causes, Consumer<String> warnings) {
        Source used = used(sources);
        for (Source other : sources) {
            if (values.has(other.key()) && Math.abs(value(other) - value(used)) > TOLERANCE * value(used)) {
                warnings.accept("motor." + used.key() + " gives " + Words.number(value(used), 3) + " " + unit
                        + ", but motor." + other.key() + " gives " + Words.number(value(other), 3) + " " + unit
                        + ". The first is used. " + causes);
            }
        }
    }

    private Source used(List<Source> sources) {
        return sources.stream()
                .filter(source -> values.has(source.key()))
                .findFirst()
                .orElse(sources.get(0));
    }

    private double value(Source source) {
        double given = values.get(source.key());
        return source.inverse() ? source.factor() / given : source.factor() * given;
    }
}
