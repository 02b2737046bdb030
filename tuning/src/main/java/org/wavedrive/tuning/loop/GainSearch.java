package org.wavedrive.tuning.loop;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * Finds, on the linear model, the highest gains that meet a {@link Goal} in every variant of the mechanics. It works from
 * the inside out: current loop, speed window and filters with the velocity loop, position loop.
 */
final class GainSearch {
    /** The outer loops need a current loop that hardly overshoots, and users expect a position loop that does not overshoot. */
    static final double CURRENT_MARGIN = Math.toRadians(60);

    static final double POSITION_MARGIN = Math.toRadians(70);

    /** The model is held to a little more than the goal, so that a measurement does not fall just short of it. */
    private static final double PHASE_RESERVE = Math.toRadians(1);

    static final double GAIN_RESERVE = 1.02;

    /** A filter must raise the gain by this factor to be kept. */
    private static final double MIN_FILTER_BENEFIT = 1.1;

    private static final double GAIN_STEP = 1.03;
    private static final int DIGITS = 4;
    private static final List<Integer> WINDOWS = List.of(1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256);

    /** The keys of the two notches and of the low-pass filter, each with its frequency first. */
    static final List<List<Key<Double>>> FILTERS = List.of(
            List.of(Control.NOTCH_FREQUENCY, Control.NOTCH_WIDTH, Control.NOTCH_DEPTH),
            List.of(Control.NOTCH2_FREQUENCY, Control.NOTCH2_WIDTH, Control.NOTCH2_DEPTH),
            List.of(Control.LOWPASS_FREQUENCY));

    /** A complete {@code [control]} with its filters and window, and the highest velocity gain that they allow. */
    private record Candidate(Section control, double gain) {}

    private final Drive drive;
    private final Goal goal;
    private final double period;
    private final double[] hertz;
    private final Variants variants;
    private final List<Double> resonances;
    private final Response sampleDelay;
    private final Response integrator;

    /** The rigid drive's crossover in rad/s per unit of velocity gain. */
    private final double crossoverPerGain;

    private final Candidate best;

    /** Searches, starting from a complete {@code [control]} with no filters, given the complete {@code [control]} in force. */
    GainSearch(Drive drive, Section start, Section present, Goal goal) {
        this.drive = drive;
        this.goal = goal;
        Section control = withCurrentLoop(start, present);
        period = control.get(Control.VELOCITY_PERIOD);
        variants = Variants.of(drive, control, goal);
        hertz = variants.hertz();
        resonances = variants.plants().stream()
                .flatMap(plant -> plant.sampledResonances().stream())
                .toList();
        sampleDelay = Loops.sampleDelay(hertz, period);
        integrator = Response.of(hertz, i -> Response.pi(2 * Math.PI * hertz[i], period, 0, 1));
        crossoverPerGain = drive.motor().torqueConstant() / new Figures(drive).reflectedInertia();
        best = bestWindow(control);
    }

    /** A current loop that is already faster, and keeps the goal's margins, stays as it is. */
    private Section withCurrentLoop(Section control, Section present) {
        DoubleFunction<Section> scaled =
                factor -> control.with(Control.CURRENT_KP, rounded(factor * control.get(Control.CURRENT_KP)))
                        .with(Control.CURRENT_KI, rounded(factor * control.get(Control.CURRENT_KI)));
        Section found = scaled.apply(bisect(
                0.05,
                4,
                factor -> Loops.currentAboveDips(drive, scaled.apply(factor))
                        .keeps(Math.max(CURRENT_MARGIN, goal.phaseMargin()), Math.max(2, goal.gainMargin()))));
        Margins given = Loops.currentAboveDips(drive, present);
        return given.keeps(goal.phaseMargin(), goal.gainMargin())
                        && given.crossover()
                                > Loops.currentAboveDips(drive, found).crossover()
                ? control.with(Control.CURRENT_KP, present.get(Control.CURRENT_KP))
                        .with(Control.CURRENT_KI, present.get(Control.CURRENT_KI))
                : found;
    }

    /** A longer speed window has less noise but more delay. The search ends at the first window at which noise is not the limit. */
    private Candidate bestWindow(Section control) {
        Candidate found = new Candidate(control, 0);
        for (int count :
                goal.keepSpeedWindow() ? List.of(Solver.count(control.get(Control.SPEED_WINDOW), period)) : WINDOWS) {
            double window = BigDecimal.valueOf(period)
                    .multiply(BigDecimal.valueOf(count))
                    .doubleValue();
            if (!Control.SPEED_WINDOW.range().contains(window)) {
                break;
            }
            Candidate candidate = withFilters(control.with(Control.SPEED_WINDOW, window));
            found = candidate.gain() > found.gain() ? candidate : found;
            if (candidate.gain() * GAIN_STEP < maxGain(window) || window * crossoverPerGain * candidate.gain() > 2) {
                break;
            }
        }
        return found;
    }

    /** Returns the gain at which one encoder count commands too much current, or the limit that the sample rate sets if that is lower. */
    private double maxGain(double window) {
        return Math.min(goal.maxVelocityGain(drive, window), 2 / (period * crossoverPerGain));
    }

    /** Returns the gain below which the crossover would be too near the lowest frequency of the responses. */
    private double minGain() {
        return 20 * Math.PI * hertz[0] / crossoverPerGain;
    }

    private Candidate withFilters(Section control) {
        double window = control.get(Control.SPEED_WINDOW);
        List<Response> speeds = new ArrayList<>(
                variants.plants().stream().map(plant -> plant.speed(window)).toList());
        DoublePredicate safe = marginTest(speeds, control);
        double gain = maxGain(window);
        while (gain >= minGain() && !safe.test(gain)) {
            gain /= GAIN_STEP * GAIN_STEP;
        }
        Candidate found = new Candidate(control, gain < minGain() ? 0 : climb(gain, safe, window));
        for (List<Key<Double>> notch : FILTERS.subList(0, 2)) {
            found = improved(found, speeds, notches(found, notch));
        }
        Section notched = found.control();
        double crossover = Math.max(minGain(), found.gain()) * crossoverPerGain;
        return improved(
                found,
                speeds,
                DoubleStream.iterate(0.4 / period, each -> 2 * Math.PI * each > 2 * crossover, each -> each / 1.3)
                        .mapToObj(each -> notched.with(Control.LOWPASS_FREQUENCY, rounded(each)))
                        .toList());
    }

    /** Returns notches of several shapes, at and near each resonance of any variant. A notch below the crossover would only reduce the gain. */
    private List<Section> notches(Candidate present, List<Key<Double>> keys) {
        Section control = present.control();
        double grid = Math.log(1.05);
        return resonances.stream()
                .flatMapToLong(peak ->
                        LongStream.rangeClosed(-2, 2).map(step -> Math.round(Math.log(peak) / grid) + step))
                .distinct()
                .sorted()
                .mapToDouble(step -> rounded(Math.exp(step * grid)))
                .filter(centre ->
                        centre * period < 0.48 && 2 * Math.PI * centre > 1.5 * present.gain() * crossoverPerGain)
                .boxed()
                .flatMap(centre -> Stream.of(0.3, 0.6, 1.2, 2.4)
                        .flatMap(width -> Stream.of(0.3, 0.05)
                                .map(depth -> control.with(keys.get(0), centre)
                                        .with(keys.get(1), width)
                                        .with(keys.get(2), depth))))
                .toList();
    }

    private Candidate improved(Candidate present, List<Response> speeds, List<Section> trials) {
        double window = present.control().get(Control.SPEED_WINDOW);
        Candidate found = present;
        for (Section trial : trials) {
            double minimum =
                    Math.max(minGain(), Math.max(present.gain() * MIN_FILTER_BENEFIT, found.gain() * GAIN_STEP));
            if (minimum > maxGain(window)) {
                break;
            }
            DoublePredicate safe = marginTest(speeds, trial);
            found = safe.test(minimum) ? new Candidate(trial, climb(minimum, safe, window)) : found;
        }
        return found;
    }

    private double climb(double start, DoublePredicate safe, double window) {
        double maxGain = maxGain(window);
        double gain = start;
        while (gain * GAIN_STEP < maxGain && safe.test(gain * GAIN_STEP)) {
            gain *= GAIN_STEP;
        }
        return bisect(gain, Math.min(maxGain, gain * GAIN_STEP), safe);
    }

    /** A variant that fails is moved to the front of the list, because it is likely to fail the next test too. */
    private DoublePredicate marginTest(List<Response> speeds, Section control) {
        Response filters = Loops.filters(control, sampleDelay);
        return gain -> {
            Response regulator = integrator.scaled(integralGain(gain), gain).times(filters);
            for (int i = 0; i < speeds.size(); i++) {
                if (!Margins.of(speeds.get(i).times(regulator))
                        .keeps(goal.phaseMargin() + PHASE_RESERVE, goal.gainMargin() * GAIN_RESERVE)) {
                    speeds.add(0, speeds.remove(i));
                    return false;
                }
            }
            return true;
        };
    }

    /** The integrator's corner lies at a fifth of the crossover, or lower if a large phase margin allows little phase lag. */
    private double integralGain(double gain) {
        return gain * gain * crossoverPerGain / Math.max(5, 4 * Math.tan(goal.phaseMargin()));
    }

    /** Returns the highest value that passes a test, to 0.2 %, between a value that passes and a higher one. */
    static double bisect(double good, double bad, DoublePredicate passes) {
        double low = good;
        for (double high = bad; high > 1.002 * low; ) {
            double middle = Math.sqrt(low * high);
            if (passes.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double rounded(double value) {
        return new BigDecimal(value)
                .round(new MathContext(DIGITS, RoundingMode.DOWN))
                .doubleValue();
    }

    /** Returns whether any gain keeps the goal. */
    boolean hasSucceeded() {
        return best.gain() > 0;
    }

    /** Returns the complete {@code [control]} at a share of the highest gain, once the search {@link #hasSucceeded}. The position
     * gain is at least a floor in 1/s, as far as the margins allow. */
    Section control(double share, double floor) {
        double gain = rounded(share * best.gain());
        double crossover = gain * crossoverPerGain;
        Section control = best.control()
                .with(Control.VELOCITY_KP, gain)
                .with(Control.VELOCITY_KI, rounded(integralGain(gain)))
                .with(Control.BANDWIDTH, crossover / (2 * Math.PI))
                .with(Control.POSITION_KP, 1.0);
        return control.with(
                Control.POSITION_KP, rounded(PositionGain.of(drive, goal, variants, control, share, floor)));
    }

    Variants variants() {
        return variants;
    }

    /** Returns what limits the gain, as a clause, once the search {@link #hasSucceeded}. */
    String limit() {
        return isNoiseLimited()
                ? "one encoder count commands " + Words.number(100 * goal.noise(), 3) + " % of the current limit"
                : "higher gains miss the margins"
                        + variants.worst(control(1, 0), goal).weakest().label(drive);
    }

    /** Returns whether it is sensor noise, and not a margin, that limits the gain. */
    boolean isNoiseLimited() {
        return best.gain() * GAIN_STEP >= maxGain(best.control().get(Control.SPEED_WINDOW));
    }
}
