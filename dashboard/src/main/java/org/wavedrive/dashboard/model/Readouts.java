package org.wavedrive.dashboard.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Axis;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.measurement.unit.Display;

/** Formats the readouts of the Operate view. An abnormal value is marked in its text, and not only by colour. */
public final class Readouts {
    /** The readouts that a drive can have, in display order. */
    public enum Kind {
        STATE("State"),
        POSITION("Position"),
        TARGET("Target"),
        STEPS("Steps"),
        LOST_STEPS("Lost steps"),
        CURRENT("Current"),
        TEMPERATURE("Temperature"),
        BUS_VOLTAGE("Bus voltage"),
        BRAKE("Brake"),
        LIMIT_SWITCHES("Limit switches"),
        LINK("Link"),
        LOOP_LATENESS("Loop lateness");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    private static final String NONE = "–";
    /** The default temperature in K above which a winding is hot: the limit of insulation class F. */
    private static final double MAX_TEMPERATURE = 273.15 + 155;
    /** The loop is shown as late above this lateness, in s. Such a delay has a noticeable effect on a rig. */
    private static final double MAX_LATENESS = 0.02;

    /**
     * One readout.
     *
     * @param text the formatted value
     * @param abnormal whether the value needs the operator's attention
     */
    public record Readout(String text, boolean abnormal) {}

    private Readouts() {}

    /** Returns the readouts of the parts that a drive has, in display order. */
    public static List<Kind> kinds(Drive drive) {
        return Stream.of(Kind.values())
                .filter(kind -> switch (kind) {
                    case STATE, POSITION, TARGET, CURRENT, LINK, LOOP_LATENESS -> true;
                    case STEPS -> drive.steppingIndex().isPresent();
                    case LOST_STEPS -> drive.motor().isMicrostepped();
                    case TEMPERATURE -> drive.get(Drive.MOTOR).get(Motor.THERMAL_RESISTANCE) > 0;
                    case BUS_VOLTAGE -> DcBus.hasCapacitor(drive);
                    case BRAKE -> drive.brake().isPresent();
                    case LIMIT_SWITCHES ->
                        !drive.get(Drive.LOAD).get(Load.TRAVEL).isEmpty();
                })
                .toList();
    }

    /** Returns the present value of a readout. */
    public static Readout of(Kind kind, DriveSession session) {
        Samples samples = session.samples();
        Drive drive = session.feed().drive();
        return switch (kind) {
            case STATE ->
                new Readout(
                        stateText(samples.latest("drive.state")),
                        state(samples.latest("drive.state"))
                                .filter(state -> state.isFaulted() || state == State.QUICK_STOP)
                                .isPresent());
            case POSITION -> new Readout(positionText(position(samples), drive, samples), false);
            case TARGET -> new Readout(positionText(samples.latest("control.target"), drive, samples), false);
            case STEPS -> new Readout(fixed(samples.latest("sensor.steps"), 0, ""), false);
            case LOST_STEPS -> {
                double lost = Math.abs(samples.latest("motor.lost_steps"));
                yield new Readout(fixed(lost, 0, lost > 0 ? " LOST" : ""), lost > 0);
            }
            case CURRENT -> new Readout(currentText(drive, samples), false);
            case TEMPERATURE -> {
                double kelvin = samples.latest("motor.temperature");
                boolean hot = kelvin > drive.motor().maxTemperature().orElse(MAX_TEMPERATURE);
                yield new Readout((hot ? "HOT " : "") + fixed(kelvin - 273.15, 1, " °C"), hot);
            }
            case BUS_VOLTAGE -> {
                boolean high = busVoltage(samples) > DcBus.overvoltage(drive).orElse(Double.POSITIVE_INFINITY);
                yield new Readout((high ? "HIGH " : "") + fixed(busVoltage(samples), 1, " V"), high);
            }
            case BRAKE -> new Readout(brakeText(samples), false);
            case LIMIT_SWITCHES -> limitSwitches(samples);
            case LINK -> new Readout(linkText(session), session.isStale());
            case LOOP_LATENESS -> {
                double lateness = session.feed().lateness();
                boolean late = lateness > MAX_LATENESS;
                yield new Readout((late ? "LATE " : "") + fixed(lateness * 1e3, late ? 0 : 2, " ms"), late);
            }
        };
    }

    private static double position(Samples samples) {
        return latestOf(samples, "output.position", "control.position");
    }

    /** The position and the target share one unit, which rarely changes, so that they are easy to compare. */
    private static String positionText(double value, Drive drive, Samples samples) {
        if (drive.axis() == Axis.ROTARY) {
            return fixed(Math.toDegrees(value), 3, "°");
        }
        double target = samples.latest("control.target");
        boolean inMicrometres =
                Math.max(Math.abs(position(samples)), Math.abs(Double.isNaN(target) ? 0 : target)) < 1e-3
                        && drive.meanSlope() < 1e-5;
        return inMicrometres ? fixed(value * 1e6, 1, " µm") : fixed(value * 1e3, 3, " mm");
    }

    /** A stepper carries its full current even without a load, so it shows the rms phase current and not the q axis. */
    private static String currentText(Drive drive, Samples samples) {
        double current = latestOf(samples, "motor.current", "sensor.current");
        if (drive.motor().isMicrostepped()) {
            double other = latestOf(samples, "motor.current_d", "sensor.current_beta");
            return fixed(Math.hypot(current, other) / Math.sqrt(2), 2, " Arms");
        }
        return new Figures(drive).stallCurrent() < 2 ? fixed(current * 1e3, 0, " mA") : fixed(current, 2, " A");
    }

    private static Readout limitSwitches(Samples samples) {
        boolean low = samples.latest("sensor.low_switch") == 1;
        boolean high = samples.latest("sensor.high_switch") == 1;
        return new Readout(
                low && high ? "BOTH" : low ? "LOW END" : high ? "HIGH END" : samples.size() == 0 ? NONE : "clear",
                low || high);
    }

    /** Returns the bus voltage in V: the simulated one, or else what a rig measures. */
    public static double busVoltage(Samples samples) {
        return latestOf(samples, "bus.voltage", "sensor.supply");
    }

    /** Returns the brake's state. It is changing while the brake has not yet followed its coil. */
    public static String brakeText(Samples samples) {
        double engaged = samples.latest("brake.engaged");
        if (Double.isNaN(engaged)) {
            return NONE;
        }
        double powered = samples.latest("brake.powered");
        return engaged == 1 ? (powered == 1 ? "releasing" : "engaged") : (powered == 0 ? "engaging" : "released");
    }

    private static String linkText(DriveSession session) {
        Feed feed = session.feed();
        if (!feed.linkProblem().isEmpty()) {
            return feed.linkProblem().toUpperCase(Locale.ROOT);
        }
        if (session.isStale()) {
            return "STALE";
        }
        long errors = feed.errors();
        if (errors > 0) {
            return errors + (errors == 1 ? " error" : " errors");
        }
        return feed.isLocal() ? "local" : "connected";
    }

    private static double latestOf(Samples samples, String signal, String fallback) {
        return samples.latest(samples.column(signal) >= 0 ? signal : fallback);
    }

    private static String fixed(double value, int decimals, String unit) {
        return Double.isNaN(value)
                ? NONE
                : String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "") + unit;
    }

    @SuppressWarnings("EnumOrdinal") // The signal's value is the ordinal of the state.
    static Optional<State> state(double number) {
        return number >= 0 && number < State.values().length
                ? Optional.of(State.values()[(int) number])
                : Optional.empty();
    }

    /** Returns the display name for a value of {@code drive.state}. */
    public static String stateText(double number) {
        return state(number)
                .map(state -> switch (state) {
                    case NOT_READY, SWITCH_ON_DISABLED -> "Disabled";
                    case READY -> "Ready";
                    case SWITCHED_ON -> "Switched on";
                    case ENABLED -> "Enabled";
                    case QUICK_STOP -> "QUICK STOP";
                    case FAULT_REACTION, FAULT -> "FAULT";
                })
                .orElse(NONE);
    }

    /** Formats a value in a display unit that suits its magnitude. {@code unit} is the value's SI unit. */
    public static String quantity(double value, String unit) {
        return Double.isNaN(value) ? NONE : pretty(unit(value, unit).text(value, 5));
    }

    /**
     * Returns a display unit that suits a magnitude in an SI unit. Angles use degrees, or arcseconds if they are small.
     */
    public static Display unit(double magnitude, String si) {
        double degree = Math.toRadians(1);
        return !si.equals("rad")
                ? Display.fitting(magnitude, si)
                : Math.abs(magnitude) < degree / 4
                        ? new Display("arcsec", degree / 3600, 0)
                        : new Display("deg", degree, 0);
    }

    /** Replaces the ASCII spelling of units with their symbols, such as "um" with "µm". */
    public static String pretty(String text) {
        return text.replaceAll("(?<![A-Za-z])u(?=[A-Za-z])", "µ")
                .replace("degC", "°C")
                .replace("^2", "²")
                .replace("^3", "³");
    }
}
