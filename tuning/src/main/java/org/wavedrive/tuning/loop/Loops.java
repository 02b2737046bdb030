package org.wavedrive.tuning.loop;

import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Filters;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Section;

/**
 * The frequency responses of a drive in one {@link Condition}.
 *
 * @param plant the estimated speed per current command, in rad/s per A
 * @param velocity the velocity loop, opened at the current command, with the position loop off
 * @param position the position loop, opened at its error, up to half its own rate
 */
@Internal
public record Loops(Response plant, Response velocity, Response position) {
    /** Linearises a drive whose controller has a complete {@code [control]}. */
    public static Loops linear(Drive drive, Section control, Condition condition) {
        return of(plant(drive, control, condition), control);
    }

    static SampledPlant plant(Drive drive, Section control, Condition condition) {
        return new SampledPlant(
                drive,
                control,
                LinearChain.at(drive, condition),
                SampledPlant.frequencies(drive, control, control.get(Control.VELOCITY_PERIOD)));
    }

    /** Returns the linearised current loop, which the other loops' margins assume to be stable. */
    private static Response openCurrentLoop(Drive drive, Section control) {
        return new SampledPlant(drive, control, LinearChain.at(drive, new Condition(0, false)), new double[0])
                .currentLoop();
    }

    /**
     * Returns the margins of the linearised current loop. At a resonance of the mechanics, the back-EMF cuts a narrow dip into the
     * loop's gain. Its edges count as crossovers, but the loop's own crossover and its bandwidth lie above every dip.
     */
    static Margins current(Drive drive, Section control) {
        Response open = openCurrentLoop(drive, control);
        return Margins.of(open).withBandOf(Margins.of(open.fromLastPeak()));
    }

    /**
     * Returns the current loop's margins with the phase margin of its own crossover. A passive load causes the dips, and a lower gain
     * would only widen them, so they count for stability and the gain margin alone.
     */
    static Margins currentAboveDips(Drive drive, Section control) {
        Response open = openCurrentLoop(drive, control);
        Margins whole = Margins.of(open);
        return Margins.of(open.fromLastPeak()).withStability(whole.stable()).withGainOf(whole);
    }

    static Loops of(SampledPlant sampled, Section control) {
        double window = control.get(Control.SPEED_WINDOW);
        double period = control.get(Control.VELOCITY_PERIOD);
        Response plant = sampled.speed(window);
        Response regulator = filters(control, sampleDelay(sampled.hertz, period))
                .times(Response.of(
                        sampled.hertz,
                        i -> Response.pi(
                                2 * Math.PI * sampled.hertz[i],
                                period,
                                control.get(Control.VELOCITY_KP),
                                control.get(Control.VELOCITY_KI))));
        return of(plant, plant.times(regulator), sampled.position(plant, window), control);
    }

    /** Closes the velocity loop inside the position loop, given the position per current command. */
    static Loops of(Response plant, Response velocity, Response angle, Section control) {
        double period = control.get(Control.VELOCITY_PERIOD);
        double outer = control.get(Control.POSITION_PERIOD);
        Response closed = velocity.closed();
        Response position = Response.of(
                plant.hertz,
                i -> closed.at(i)
                        .multiply(angle.at(i))
                        .divide(plant.at(i))
                        .multiply(Response.hold(2 * Math.PI * plant.hertz[i], period, Solver.count(outer, period))));
        return new Loops(
                plant,
                velocity,
                position.sampledEvery(Solver.count(outer, period), period).scaled(control.get(Control.POSITION_KP), 0));
    }

    /** Returns the response of a delay of one period in s. */
    static Response sampleDelay(double[] hertz, double period) {
        return Response.of(hertz, i -> Response.delay(2 * Math.PI * hertz[i], period));
    }

    /** Returns the response of the notches and the low-pass filter, given the {@link #sampleDelay} of the velocity loop. */
    static Response filters(Section control, Response sampleDelay) {
        return Filters.coefficients(control).stream()
                .map(sampleDelay::biquad)
                .reduce(Response::times)
                .orElseThrow();
    }
}
