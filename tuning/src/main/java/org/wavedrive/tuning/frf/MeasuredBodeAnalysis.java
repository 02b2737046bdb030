package org.wavedrive.tuning.frf;

import static org.wavedrive.tuning.frf.UnsupportedFitException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Place;

/**
 * Measures the frequency response between two columns of a log, fits its main resonance, and puts that into a drive.
 * docs/frequency-response.md describes the method. Any thread may call it.
 */
public final class MeasuredBodeAnalysis {
    /** A response needs this many usable bands, and a fit needs them to span this factor in frequency. */
    private static final int MIN_BANDS = 12;

    private static final double MIN_SPAN = 2;

    private MeasuredBodeAnalysis() {}

    /**
     * Says which columns to use. A column is given by its name or its number from 1, with an optional unit after a colon.
     * Each method changes this object and returns it.
     */
    public static final class Options {
        final String input;
        final String output;
        Optional<String> excitation = Optional.empty();
        Optional<String> time = Optional.empty();
        OptionalDouble interval = OptionalDouble.empty();
        Optional<String> gain = Optional.empty();
        Optional<Drive> drive = Optional.empty();
        Optional<String> stage = Optional.empty();
        Optional<Place> place = Optional.empty();

        /** For a fit, the input is the motor's current, torque or force, and the output is a speed or a position. */
        public Options(String input, String output) {
            this.input = input;
            this.output = output;
        }

        /** Names the test signal that was injected into a closed loop, at any point of it. */
        public Options excitation(String column) {
            excitation = Optional.of(column);
            return this;
        }

        /** Names the column of the time. The default is the one that the header shows to be time. */
        public Options time(String column) {
            time = Optional.of(column);
            return this;
        }

        /** Sets the time between two rows in s, in place of a column. */
        public Options interval(double seconds) {
            interval = OptionalDouble.of(seconds);
            return this;
        }

        /** Sets the motor's torque or force per unit of the input, such as {@code 35 N/V}. */
        public Options gain(String quantity) {
            gain = Optional.of(quantity);
            return this;
        }

        /** Sets the drive that the resonance is fitted into. */
        public Options drive(Drive given) {
            drive = Optional.of(given);
            return this;
        }

        /** Names the stage that gets the spring. The default is the softest stage, or the last if all are rigid. */
        public Options stage(String name) {
            stage = Optional.of(name);
            return this;
        }

        /** Says whether the output column is scaled as the motor's motion or as that of the drive's output. */
        public Options at(Place where) {
            place = Optional.of(where);
            return this;
        }
    }

    /**
     * The response at one frequency. Gains are in the output's SI unit per the input's, and phases are in rad.
     *
     * @param deviation the standard deviation of the complex response, relative to its gain
     * @param usable whether the frequency is excited and coherent
     * @param fittedGain the gain of the fitted model, or NaN without a fit
     */
    public record Point(
            double hertz,
            double gain,
            double phase,
            double coherence,
            double deviation,
            boolean usable,
            double fittedGain,
            double fittedPhase) {}

    /**
     * A measured response, and as much of a fit as the log supports.
     *
     * @param minCoherence the coherence that a usable point has at least
     * @param otherResonances in Hz
     * @param obstacle why the resonance was not fitted, or not put into the drive
     * @param passed whether there is a response, and a fitted drive if a drive was given
     */
    public record Result(
            String name,
            Channel input,
            Channel output,
            List<Point> points,
            double minCoherence,
            Optional<ResonanceFit> fit,
            List<Double> otherResonances,
            Optional<ElasticDrive> drive,
            Optional<Phrase> obstacle,
            boolean passed,
            List<Phrase> notes,
            List<Phrase> warnings,
            List<Log.Dropped> dropped) {}

    /** Analyses a log. If it supports no fit, the result says why. */
    public static Result run(Log file, Options options) throws BadInputException {
        Checks.require(
                options.time.isEmpty() || options.interval.isEmpty(),
                AnalysisOption.INTERVAL,
                "give this or ",
                ColumnRole.TIME,
                ", not both");
        Checks.requireWithin(options.interval.orElse(1), Range.POSITIVE, "s", AnalysisOption.INTERVAL);
        Checks.require(
                options.drive.isPresent() || options.stage.isEmpty(), ResponseOption.STAGE, "this needs a drive");
        Checks.require(options.drive.isPresent() || options.place.isEmpty(), AnalysisOption.AT, "this needs a drive");
        ResponseLog log = new ResponseLog(file, options);
        Optional<SpringPlacement> placement = options.drive.isPresent()
                ? Optional.of(new SpringPlacement(options.drive.get(), log, options))
                : Optional.empty();
        List<Band> bands = ResponseEstimator.of(log);
        List<Band> usable = bands.stream().filter(Band::usable).toList();
        List<Phrase> notes = new ArrayList<>(log.columns.notes());
        List<Phrase> warnings = new ArrayList<>();
        Optional<ModalModel> supported = Optional.empty();
        Optional<ResonanceFit> found = Optional.empty();
        List<Double> others = List.of();
        Optional<ElasticDrive> drive = Optional.empty();
        Optional<Phrase> obstacle = Optional.empty();
        try {
            requireFittable(log, usable);
            ModalFit fit = new ModalFit(usable);
            ModalModel model = fit.best();
            FitCheck check = new FitCheck(log, usable, model);
            found = Optional.of(check.mainResonance(fit));
            supported = Optional.of(model);
            others = check.otherResonances();
            warnings.addAll(check.warnings());
            SpringLoad load = SpringLoad.of(log, found.get());
            warnings.addAll(doubts(log, found.get(), load));
            if (placement.isPresent()) {
                drive = Optional.of(placement.get().fit(found.get(), load, notes::add, warnings::add));
            }
        } catch (UnsupportedFitException unsupported) {
            obstacle = Optional.of(unsupported.reason());
        }
        if (log.excitation().isEmpty()) {
            notes.add(Phrase.of(
                    "The input is taken as the test signal. For a log that was taken in closed loop, name the test signal with ",
                    ColumnRole.EXCITATION,
                    ", or noise in the loop biases the response."));
        }
        return new Result(
                file.name(),
                log.inputChannel,
                log.outputChannel,
                points(log, bands, supported),
                ResponseEstimator.minCoherence(log),
                found,
                others,
                drive,
                obstacle,
                usable.size() >= MIN_BANDS && drive.isPresent() == placement.isPresent(),
                notes,
                warnings,
                log.columns.dropped());
    }

    private static void requireFittable(ResponseLog log, List<Band> usable) throws UnsupportedFitException {
        require(
                usable.size() >= MIN_BANDS
                        && usable.get(usable.size() - 1).hertz()
                                >= MIN_SPAN * usable.get(0).hertz(),
                "The output is coherent with the input at too few frequencies. Log a longer chirp or noise, strong enough to"
                        + " overcome friction and the sensor's resolution, and check that the columns are the right ones.");
        require(
                log.outputChannel.isRecognised(),
                "A fit needs a speed or a position as the output. If the column is one, give its unit, as in ",
                ColumnRole.OUTPUT.with("3:rpm"),
                ".");
    }

    private static List<Phrase> doubts(ResponseLog log, ResonanceFit fit, SpringLoad load) {
        List<Phrase> doubts = new ArrayList<>();
        if (fit.reversed()) {
            doubts.add(
                    Phrase.of("A positive input moves the output in the negative direction. The fit allows for that."));
        }
        if (log.reverses()) {
            doubts.add(Phrase.of(
                    "The axis reverses or stands still during the log, so friction passes for damping and shifts the antiresonance."
                            + " To avoid that, log again while the axis moves in one direction."));
        }
        if (load.changesSign()) {
            doubts.add(
                    Phrase.of(
                            "The torque or force in the spring changes sign during the log. If the axis has backlash, the fitted frequencies"
                                    + " are too low. To be sure, log again against a steady load, or check that another amplitude gives the same."));
        }
        return doubts;
    }

    private static List<Point> points(ResponseLog log, List<Band> bands, Optional<ModalModel> model) {
        return bands.stream()
                .map(band -> {
                    Complex integration = new Complex(0, 2 * Math.PI * band.hertz()).pow(-log.derivatives());
                    Complex measured = band.gain().multiply(integration);
                    Complex fitted = model.map(each -> each.at(band.hertz()).multiply(integration))
                            .orElse(Complex.NaN);
                    return new Point(
                            band.hertz(),
                            measured.abs(),
                            measured.getArgument(),
                            band.coherence(),
                            band.deviation(),
                            band.usable(),
                            fitted.abs(),
                            fitted.getArgument());
                })
                .toList();
    }
}
