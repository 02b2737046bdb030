package org.wavedrive.tuning.frf;

import static org.wavedrive.tuning.frf.UnsupportedFitException.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.Estimate;
import org.wavedrive.tuning.frf.ModalModel.Mode;
import org.wavedrive.tuning.frf.ModalModel.Root;

/** Decides whether a log supports the model that was fitted to it. Any log gives some model, so this guards every result. */
final class FitCheck {
    /** A band is not explained if it misses the model by this fraction (1.2 dB or 9 deg) beyond three standard deviations. */
    private static final double MISS = 0.15;

    /** The fraction of the bands that may be unexplained: around the resonance, and in the whole range. */
    private static final double LOCAL_MISSES = 0.1;

    private static final double ALL_MISSES = 0.3;

    /** This many unexplained bands in a row are a feature of the axis, and not noise. */
    private static final int RUN = 4;

    /** A mode that changes the response by less than this fraction is ripple. */
    private static final double RIPPLE = 0.3;

    /** With more damping than this, a pair of poles is a filter or a current loop rather than a resonance. */
    private static final double MAX_DAMPING = 0.25;

    /** A root needs this many usable bands on each side, within a factor {@link #REACH} of it. */
    private static final int FLANK = 3;

    private static final double REACH = 2;

    /** The end of a sweep can imitate a root, so the log must go this factor beyond one. */
    private static final double CLEARANCE = 1.2;

    /** The maximum relative standard deviations of a frequency and of the inertia. */
    private static final double FREQUENCY_DEVIATION = 0.025;

    private static final double INERTIA_DEVIATION = 0.05;

    /** The model has one first-order roll-off of the output, and so cannot follow other filters. */
    private static final String FILTER_HINT =
            " A filter on either column, such as a moving average of the speed, can also be the cause; log the unfiltered current and position.";

    private final ResponseLog log;
    private final List<Band> bands;
    private final ModalModel model;

    /** Takes the usable bands in ascending order, and the model with its modes in ascending order. */
    FitCheck(ResponseLog log, List<Band> bands, ModalModel model) {
        this.log = log;
        this.bands = bands;
        this.model = model;
    }

    static String hertz(double frequency) {
        return Words.number(frequency, 3) + " Hz";
    }

    private double highest() {
        return bands.get(bands.size() - 1).hertz();
    }

    private boolean isMissed(Band band) {
        return !(band.error(model).abs() <= MISS + 3 * band.deviation());
    }

    private double missedFraction(Predicate<Band> chosen) {
        return bands.stream()
                .filter(chosen)
                .mapToInt(band -> isMissed(band) ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Returns the indices of the modes that are mechanical resonances, with the main one first: the lowest that is not minor. */
    private int[] resonances() {
        return IntStream.range(0, model.modes().size())
                .filter(i -> {
                    Mode mode = model.modes().get(i);
                    return (mode.antiresonance().isPresent() || mode.resonance().damping() < MAX_DAMPING)
                            && bands.stream()
                                    .anyMatch(
                                            band -> band.average(mode::at).log().abs() > RIPPLE);
                })
                .boxed()
                .sorted(Comparator.comparing(i -> model.modes().get(i).isMinor()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns the main resonance, or says why the log does not support one. */
    ResonanceFit mainResonance(ModalFit fit) throws UnsupportedFitException {
        require(missedFraction(band -> true) <= ALL_MISSES, mismatch("over much of the measured range"));
        require(
                resonances().length > 0,
                "The log shows no resonance from ",
                hertz(bands.get(0).hertz()),
                " to ",
                hertz(highest()),
                ". If the axis has one above that, sweep to a higher frequency and log at a higher rate.");
        int index = resonances()[0];
        Mode mode = model.modes().get(index);
        double resonance = mode.resonance().hertz();
        double lowest = mode.antiresonance().map(Root::hertz).orElse(resonance);
        require(
                missedFraction(band -> band.hertz() > lowest / REACH && band.hertz() < resonance * 1.5) <= LOCAL_MISSES,
                mismatch("around " + hertz(resonance)));
        for (Root root : mode.roots().toList()) {
            requireFlanks(root.hertz());
        }
        require(
                model.modes().stream()
                        .filter(other -> !other.equals(mode) && !other.isMinor())
                        .flatMap(other -> other.antiresonance().stream())
                        .noneMatch(root -> root.hertz() < resonance),
                mismatch("around " + hertz(resonance)));
        require(
                lowest <= resonance,
                "The resonance at ",
                hertz(resonance),
                " lies below its antiresonance at ",
                hertz(lowest),
                ", which a spring between the motor and the load cannot cause. The sensor's mount or the frame may vibrate,"
                        + " or the input and the output may be swapped.");
        require(
                mode.resonance().damping() < MAX_DAMPING && Math.abs(model.corner()) < Math.PI * lowest,
                "Friction or damping dominates the response around ",
                hertz(resonance),
                ", so it does not show a spring between two inertias. Excite the axis harder, while it moves in one direction.",
                FILTER_HINT);
        ResonanceFit found = ResonanceFit.of(fit, model, index);
        require(
                isWithin(found.resonance(), FREQUENCY_DEVIATION)
                        && (!found.isAtMotor() || isWithin(found.antiresonance(), FREQUENCY_DEVIATION))
                        && isWithin(found.inertia(), INERTIA_DEVIATION),
                "There may be a resonance near ",
                hertz(resonance),
                ", but the log is too noisy to fit it. Use a longer or a stronger excitation.",
                FILTER_HINT);
        return found;
    }

    private static boolean isWithin(Estimate estimate, double fraction) {
        return estimate.deviation() <= fraction * estimate.value();
    }

    private void requireFlanks(double frequency) throws UnsupportedFitException {
        for (double side : frequency > highest() ? List.of(REACH) : List.of(1 / REACH, REACH)) {
            long count = bands.stream()
                    .filter(band -> (band.hertz() - frequency) * (band.hertz() - side * frequency) < 0)
                    .count();
            require(
                    count >= FLANK && (side < 1 || highest() > CLEARANCE * frequency),
                    "The response suggests a resonance or an antiresonance near ",
                    hertz(Words.rounded(frequency, 2)),
                    ", but the log has too little coherent data ",
                    side < 1
                            ? "below it. Start the excitation at a lower frequency, and make it longer or stronger."
                            : "above it. Excite up to a higher frequency or more strongly, and log at a higher rate.",
                    closedLoopHint());
        }
    }

    private Phrase mismatch(String where) {
        return Phrase.of(
                "A linear model of inertias and springs does not match the response ",
                where,
                ". Backlash, sticking or saturation can cause that, and so can an input that is not the motor's current or torque.",
                FILTER_HINT,
                closedLoopHint());
    }

    private Phrase closedLoopHint() {
        return log.excitation().isPresent()
                ? Phrase.of()
                : Phrase.of(
                        " If the log was taken in closed loop, name the column of the test signal with ",
                        ColumnRole.EXCITATION,
                        ".");
    }

    /** Returns the frequencies in Hz of the other resonances. Those beyond the measured range are left out. */
    List<Double> otherResonances() {
        return IntStream.of(resonances())
                .skip(1)
                .mapToObj(i -> model.modes().get(i).resonance().hertz())
                .filter(frequency -> frequency < highest())
                .sorted()
                .toList();
    }

    /** Returns a warning for each part of the response that the main resonance does not account for. */
    List<Phrase> warnings() {
        List<Phrase> warnings = new ArrayList<>();
        otherResonances()
                .forEach(frequency -> warnings.add(Phrase.of(
                        "There is a further resonance at ",
                        hertz(frequency),
                        ". Only the main one is fitted into a drive, so tuned gains may excite this one.")));
        if (resonances().length > 1 + otherResonances().size()) {
            warnings.add(Phrase.of(
                    "The response suggests a further resonance above ",
                    hertz(highest()),
                    ", where the log ends. Tuned gains may excite it."));
        }
        for (int end = 0, start = 0; end <= bands.size(); end++) {
            if (end == bands.size() || !isMissed(bands.get(end))) {
                if (end - start >= RUN) {
                    warnings.add(Phrase.of(
                            "The fitted model does not match the response from ",
                            hertz(bands.get(start).hertz()),
                            " to ",
                            hertz(bands.get(end - 1).hertz()),
                            "."));
                }
                start = end + 1;
            }
        }
        return warnings;
    }
}
