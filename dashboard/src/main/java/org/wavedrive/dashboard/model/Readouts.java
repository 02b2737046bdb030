package org.wavedrive.dashboard.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.param.Axis;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.measurement.unit.Display;

/** Formats the readouts of the Operate view. An abnormal value is marked in its text, and not only by colour. */
public final class Readouts {
    /** The titles of the readouts, in display order. */
    public static final List<String> TITLES = List.of(
            "State",
            "Position",
            "Target",
            "Steps",
            "Current",
            "Temperature",
            "Limit switches",
            "Link",
            "Loop lateness");

    private static final String NONE = "–";
    /** A winding is shown as hot above this temperature, in K. It is the limit of insulation class F. */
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

    /** Returns the readouts, in the order of {@link #TITLES}. */
    public static List<Readout> of(DriveSession session) {
        Samples samples = session.samples();
        Feed feed = session.feed();
        Axis axis = feed.drive().axis();
        double position = latestOf(samples, "output.position", "control.position");
        double target = samples.latest("control.target");
        double kelvin = samples.latest("motor.temperature");
        boolean low = samples.latest("sensor.low_switch") == 1;
        boolean high = samples.latest("sensor.high_switch") == 1;
        // The position and the target share one unit, which rarely changes, so that they are easy to compare.
        boolean inMicrometres = Math.max(Math.abs(position), Math.abs(Double.isNaN(target) ? 0 : target)) < 1e-3
                && feed.drive().meanSlope() < 1e-5;
        DoubleFunction<String> positionText = value -> axis == Axis.ROTARY
                ? fixed(Math.toDegrees(value), 3, "°")
                : inMicrometres ? fixed(value * 1e6, 1, " µm") : fixed(value * 1e3, 3, " mm");
        boolean inMilliamperes = new Figures(feed.drive()).stallCurrent() < 2;
        double current = latestOf(samples, "motor.current", "sensor.current");
        return List.of(
                new Readout(
                        stateText(samples.latest("drive.state")),
                        state(samples.latest("drive.state"))
                                .filter(state -> state.isFaulted() || state == State.QUICK_STOP)
                                .isPresent()),
                new Readout(positionText.apply(position), false),
                new Readout(positionText.apply(target), false),
                new Readout(fixed(samples.latest("sensor.steps"), 0, ""), false),
                new Readout(inMilliamperes ? fixed(current * 1e3, 0, " mA") : fixed(current, 2, " A"), false),
                new Readout(
                        (kelvin > MAX_TEMPERATURE ? "HOT " : "") + fixed(kelvin - 273.15, 1, " °C"),
                        kelvin > MAX_TEMPERATURE),
                new Readout(
                        low && high
                                ? "BOTH"
                                : low ? "LOW END" : high ? "HIGH END" : samples.size() == 0 ? NONE : "clear",
                        low || high),
                new Readout(linkText(session), session.isStale()),
                new Readout(
                        (feed.lateness() > MAX_LATENESS ? "LATE " : "")
                                + fixed(feed.lateness() * 1e3, feed.lateness() > MAX_LATENESS ? 0 : 2, " ms"),
                        feed.lateness() > MAX_LATENESS));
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
