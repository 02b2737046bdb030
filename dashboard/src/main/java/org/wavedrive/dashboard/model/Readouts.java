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

/** The figures of the Operate view, as text. What is abnormal says so in its words, and not by colour alone. */
public final class Readouts {
    /** The titles, in order. */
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
    /** The usual limit of insulation class F, in K. */
    private static final double HOT = 273.15 + 155;
    /** A loop this late can be felt in a rig, in s. */
    private static final double LATE = 0.02;

    /**
     * One figure.
     *
     * @param text its value
     * @param abnormal whether it needs attention
     */
    public record Readout(String text, boolean abnormal) {}

    private Readouts() {}

    /** Returns the figures, in the order of {@link #TITLES}. */
    public static List<Readout> of(DriveSession session) {
        Samples now = session.samples();
        Feed feed = session.feed();
        Axis axis = feed.drive().axis();
        double position = first(now, "output.position", "control.position");
        double target = now.latest("control.target");
        double kelvin = now.latest("motor.temperature");
        boolean low = now.latest("sensor.low_switch") == 1;
        boolean high = now.latest("sensor.high_switch") == 1;
        // One unit for both, which changes seldom, so that they can be compared at a glance.
        boolean fine = Math.max(Math.abs(position), Math.abs(Double.isNaN(target) ? 0 : target)) < 1e-3
                && feed.drive().meanSlope() < 1e-5;
        DoubleFunction<String> place = value -> axis == Axis.ROTARY
                ? fixed(Math.toDegrees(value), 3, "°")
                : fine ? fixed(value * 1e6, 1, " µm") : fixed(value * 1e3, 3, " mm");
        boolean small = new Figures(feed.drive()).stallCurrent() < 2;
        double current = first(now, "motor.current", "sensor.current");
        String link = !feed.trouble().isEmpty()
                ? feed.trouble().toUpperCase(Locale.ROOT)
                : session.isStale()
                        ? "STALE"
                        : feed.errors() > 0 ? feed.errors() + " bad" : feed.isLocal() ? "local" : "good";
        return List.of(
                new Readout(
                        stateText(now.latest("drive.state")),
                        state(now.latest("drive.state"))
                                .filter(state -> state.isFaulted() || state == State.QUICK_STOP)
                                .isPresent()),
                new Readout(place.apply(position), false),
                new Readout(place.apply(target), false),
                new Readout(fixed(now.latest("sensor.steps"), 0, ""), false),
                new Readout(small ? fixed(current * 1e3, 0, " mA") : fixed(current, 2, " A"), false),
                new Readout((kelvin > HOT ? "HOT " : "") + fixed(kelvin - 273.15, 1, " °C"), kelvin > HOT),
                new Readout(
                        low && high ? "BOTH" : low ? "AT LOW" : high ? "AT HIGH" : now.size() == 0 ? NONE : "clear",
                        low || high),
                new Readout(link, session.isStale()),
                new Readout(
                        (feed.lateness() > LATE ? "LATE " : "")
                                + fixed(feed.lateness() * 1e3, feed.lateness() > LATE ? 0 : 2, " ms"),
                        feed.lateness() > LATE));
    }

    private static double first(Samples samples, String signal, String otherwise) {
        return samples.latest(samples.column(signal) >= 0 ? signal : otherwise);
    }

    private static String fixed(double value, int decimals, String unit) {
        return Double.isNaN(value)
                ? NONE
                : String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "") + unit;
    }

    @SuppressWarnings("EnumOrdinal") // The signal is the constant's place.
    static Optional<State> state(double number) {
        return number >= 0 && number < State.values().length
                ? Optional.of(State.values()[(int) number])
                : Optional.empty();
    }

    /** Returns a value of {@code drive.state} in a word or two. */
    public static String stateText(double number) {
        return state(number)
                .map(state -> switch (state) {
                    case NOT_READY, SWITCH_ON_DISABLED -> "Disabled";
                    case READY -> "Ready";
                    case SWITCHED_ON -> "Switched on";
                    case ENABLED -> "Enabled";
                    case QUICK_STOP -> "STOPPED";
                    case FAULT_REACTION, FAULT -> "FAULT";
                })
                .orElse(NONE);
    }

    /** Returns a value in a unit that fits it, given its SI unit. */
    public static String quantity(double value, String unit) {
        return Double.isNaN(value) ? NONE : pretty(unit(value, unit).text(value, 5));
    }

    /** Returns a unit that fits a magnitude, given its SI unit. Angles are in degrees, or in seconds of arc if small. */
    public static Display unit(double magnitude, String si) {
        double degree = Math.toRadians(1);
        return !si.equals("rad")
                ? Display.fitting(magnitude, si)
                : Math.abs(magnitude) < degree / 4
                        ? new Display("arcsec", degree / 3600, 0)
                        : new Display("deg", degree, 0);
    }

    /** Spells a unit's ASCII with its proper symbols. */
    public static String pretty(String text) {
        return text.replaceAll("(?<![A-Za-z])u(?=[A-Za-z])", "µ")
                .replace("degC", "°C")
                .replace("^2", "²")
                .replace("^3", "³");
    }
}
