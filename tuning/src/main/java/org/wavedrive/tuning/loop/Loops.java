package org.wavedrive.tuning.loop;

import java.util.List;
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
    /** Returns the plant's resonances in Hz. */
    public List<Double> resonances() {
        return plant.peaks(1);
    }

    /** Returns the plant's antiresonances in Hz. */
    public List<Double> antiresonances() {
        return plant.peaks(-1);
    }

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

    /**
     * Returns the margins of the linearised current loop, which the other loops' margins assume to be stable.
     *
     * <p>At a resonance of the mechanics, the back-EMF cuts a narrow dip into the loop's gain. Its edges are crossovers, but a
     * passive load causes them, and a lower gain only widens the dip. They count for stability and the gain margin, but the
     * phase margin, the crossover and the bandwidth are those of the loop's main band.
     */
    static Margins current(Drive drive, Section control, Condition condition) {
        Response open = new SampledPlant(drive, control, LinearChain.at(drive, condition), new double[0]).currentLoop();
        Margins whole = Margins.of(open);
        Margins main = Margins.of(open.fromWidestBand());
        return new Margins(
                whole.stable(),
                main.phase(),
                whole.gain(),
                main.crossover(),
                main.bandwidth(),
                main.peak(),
                main.phaseMarginFrequency(),
                whole.gainMarginFrequency());
    }

    static Loops of(SampledPlant sampled, Section control) {
        double window = control.get(Control.SPEED_WINDOW);
        double period = control.get(Control.VELOCITY_PERIOD);
        Response plant = sampled.speed(window);
        Response regulator = filters(control, sampled.hertz)
                .times(Response.of(
                        sampled.hertz,
                        i -> Response.pi(
                                2 * Math.PI * sampled.hertz[i],
                                period,
                                control.get(Control.VELOCITY_KP),
                                control.get(Control.VELOCITY_KI))));
        return of(plant, plant.times(regulator), sampled.position(window), control);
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
        return new Loops(plant, velocity, position.upTo(0.5 / outer).scaled(control.get(Control.POSITION_KP), 0));
    }

    static Response filters(Section control, double[] hertz) {
        Filters filters = Filters.of(control);
        double period = control.get(Control.VELOCITY_PERIOD);
        return Response.of(hertz, i -> filters.response(2 * Math.PI * hertz[i] * period));
    }
}
