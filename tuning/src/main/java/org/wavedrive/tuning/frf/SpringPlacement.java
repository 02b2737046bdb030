package org.wavedrive.tuning.frf;

import static org.wavedrive.tuning.frf.UnsupportedFitException.require;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.Estimate;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Place;

/**
 * Turns a measured resonance into the stiffness, the damping and the inertias of a drive. With J the whole inertia, wa the
 * antiresonance and wr the resonance, the motor side has {@code Jm = J (wa/wr)^2}, the load side has {@code Jl = J - Jm},
 * and the spring has {@code k = Jl wa^2}.
 */
final class SpringPlacement {
    /** The drive's other springs are allowed for by iteration, until its frequencies are within this fraction. */
    private static final double TOLERANCE = 1e-3;

    private static final int MAX_ITERATIONS = 50;

    /** An inertia that differs from the drive's by more than this factor gets a warning. It lies well below the sqrt(2) between rms and peak. */
    private static final double SURPRISE = 1.2;

    /** Backlash may lower the apparent stiffness by this fraction. */
    private static final double MAX_SOFTENING = 0.05;

    private final Drive drive;
    private final Channel input;
    private final Channel output;
    private final Optional<Place> place;
    private final int spring;
    private final ChainEditor chain;

    /** Checks that the log can have come from the drive. A drive without stages gets a coupling. */
    SpringPlacement(Drive given, ResponseLog log, MeasuredBodeAnalysis.Options options) throws BadInputException {
        Checks.requireServo(given, "measure");
        Checks.require(
                given.steppingIndex().isEmpty(),
                Phrase.of(given.get(Drive.NAME)),
                "a stepping gear has no constant reflected inertia; leave the drive out to get the response and its frequencies");
        drive = given.links().isEmpty()
                ? Drive.of(given.values().with(Drive.STAGES, List.of(Stage.COUPLING.empty())))
                : given;
        input = log.inputChannel;
        output = log.outputChannel;
        place = options.place;
        Checks.require(
                input.dimension() == Dimension.CURRENT || (input.isRecognised() && has(input)),
                ColumnRole.INPUT.with(options.input),
                "a fit into this drive needs the motor's current or ",
                Dimension.EFFORT.noun(drive.motorAxis()),
                "; give the column's unit, as in ",
                ColumnRole.INPUT.with("2:A"),
                ", or convert it with ",
                AnalysisOption.GAIN.with("\"0.5 " + Dimension.EFFORT.unit(drive.motorAxis()) + "/V\""));
        Checks.require(
                output.isRecognised()
                        && place.map(where ->
                                        output.axis() == (where == Place.MOTOR ? drive.motorAxis() : drive.axis()))
                                .orElse(has(output)),
                ColumnRole.OUTPUT.with(options.output),
                "a fit needs the speed or the position of this drive's ",
                place.map(Words::of).orElse("motor or output"),
                output.unit().isEmpty()
                        ? ", but the column has no unit; write it after a colon, as in 3:rpm"
                        : ", but the column is in " + output.unit());
        spring = options.stage.isPresent() ? named(options.stage.get()) : softest();
        chain = new ChainEditor(drive, spring);
    }

    private boolean has(Channel channel) {
        return channel.axis() == drive.motorAxis() || channel.axis() == drive.axis();
    }

    private int named(String stage) throws BadInputException {
        Checks.require(
                drive.indexOf(stage).isPresent(),
                ResponseOption.STAGE.with(stage),
                "the drive has no such stage; ",
                Spelling.suggestion(
                        stage, drive.links().stream().map(Link::name).toList()));
        return drive.indexOf(stage).orElseThrow();
    }

    private int softest() {
        return IntStream.range(0, drive.links().size())
                .filter(i -> !drive.links().get(i).isRigid())
                .boxed()
                .min(Comparator.comparingDouble(i -> stiffness(drive, i)))
                .orElse(drive.links().size() - 1);
    }

    /** Returns a stage's first stiffness, reflected to the motor without losses. */
    private static double stiffness(Drive drive, int stage) {
        return drive.links().get(stage).values().get(Stage.STIFFNESS).get(0) * Math.pow(drive.slope(stage + 1), 2);
    }

    /** Returns the drive with the resonance, or says why the two contradict each other. */
    ElasticDrive fit(ResonanceFit fit, SpringLoad load, Consumer<Phrase> notes, Consumer<Phrase> warnings)
            throws UnsupportedFitException {
        double inertia = inertia(fit);
        double motorSide = fit.isAtMotor() ? inertia / (1 + fit.inertiaRatio().value()) : chain.motorSide();
        require(
                motorSide > 0 && motorSide < 0.98 * inertia,
                fit.isAtMotor()
                        ? "The load side has under 2 % of the inertia, so this is not the resonance of the load."
                        : "A sensor on the load does not show how the inertia is split, and the drive's inertia on the motor's side"
                                + " of the spring is 0 or exceeds the measured total. Correct it, or log the motor's own sensor.");
        require(
                motorSide > drive.motor().inertia() / 2,
                "The log gives less than half of the rotor's own inertia for the motor's side. Check the torque constant, the"
                        + " columns' units, and ",
                AnalysisOption.AT,
                ".");
        requireClosedBacklash(fit, load, motorSide * (inertia - motorSide) / inertia);
        double ratio = inertia / (chain.motorSide() + chain.loadSide());
        if (Math.max(ratio, 1 / ratio) > SURPRISE) {
            warnings.accept(Phrase.of(
                    "The measured inertia is ",
                    Words.number(ratio, 3),
                    " times the drive's. If the drive's was about right, check the torque constant and the columns' units, because the stiffness is then wrong by the same factor.",
                    input.dimension() == Dimension.CURRENT
                            ? " A current or a torque constant that is rms in place of peak gives 0.707 or 1.41 times the inertia."
                            : ""));
        }
        if (!fit.isAtMotor()) {
            warnings.accept(
                    Phrase.of(
                            "The response has no antiresonance, so the sensor is taken to be on the load. It does not show how the inertia"
                                    + " is split, so the stiffness is only as right as the drive's inertia on the motor's side."));
        }
        if (drive.links().get(spring).values().get(Stage.HYSTERESIS) > 0) {
            notes.accept(
                    Phrase.of(
                            "The stage has hysteresis, which stiffens it for small motions. So its stiffness is set below the measured one."));
        }
        double torque = Math.max(0, load.steady() * torquePerInput() - new Figures(drive).coulombFriction());
        Link link = drive.links().get(spring);
        if (!link.values().get(Stage.STIFFNESS_BREAKS).isEmpty()) {
            warnings.accept(
                    Phrase.of(
                            "The stage's stiffness rises with its load. The mean input, less the drive's Coulomb friction, puts that load at ",
                            Display.text(Words.rounded(chain.effort(torque), 2), Dimension.EFFORT, link.output()),
                            ", and all stiffnesses are scaled to match there. If the load was in another segment, they are wrong."));
        }
        try {
            return calibrated(fit, inertia, motorSide, torque);
        } catch (InvalidParametersException invalid) {
            throw new UnsupportedFitException(
                    Phrase.of("The fitted values do not give a valid drive: ", String.valueOf(invalid.getMessage())));
        }
    }

    private double torquePerInput() {
        if (input.dimension() == Dimension.CURRENT) {
            return drive.motor().torqueConstant();
        }
        return input.axis() == drive.motorAxis() ? 1 : drive.slope(drive.links().size());
    }

    /** Backlash b lowers the apparent stiffness by about {@code 2 b/(pi A)} at a deflection of amplitude A. */
    private void requireClosedBacklash(ResonanceFit fit, SpringLoad load, double reducedInertia)
            throws UnsupportedFitException {
        double stiffness =
                reducedInertia * Math.pow(2 * Math.PI * fit.resonance().value(), 2);
        double deflection = load.swing() * torquePerInput() / stiffness;
        double backlash =
                new Figures(drive).backlash(0) / drive.slope(drive.links().size());
        require(
                !load.changesSign() || 2 * backlash / (Math.PI * deflection) < MAX_SOFTENING,
                "The drive's backlash opens during the log, so the spring seems softer than it is. Log again against a steady load,"
                        + " with an excitation that is too small to lift the flanks.");
    }

    /** Returns the whole inertia at the motor. */
    private double inertia(ResonanceFit fit) throws UnsupportedFitException {
        double slope = drive.slope(drive.links().size());
        double ifMotor = fit.inertia().value() * torquePerInput();
        double ifOutput = ifMotor * slope;
        if (place.isPresent() || drive.motorAxis() != drive.axis()) {
            return place.map(Place.MOTOR::equals).orElse(output.axis() == drive.motorAxis()) ? ifMotor : ifOutput;
        }
        // A controller may report its motor's encoder in the units of the output, so the sensor's side is only a hint.
        double hinted = fit.isAtMotor() ? ifMotor : ifOutput;
        double other = fit.isAtMotor() ? ifOutput : ifMotor;
        double known = chain.motorSide() + chain.loadSide();
        require(
                other < drive.motor().inertia()
                        || Math.abs(Math.log(hinted / known)) <= Math.abs(Math.log(other / known)),
                "The sensor seems to be on the ",
                fit.isAtMotor() ? "motor" : "load",
                ", but the drive's inertia fits better if the column is scaled as the ",
                fit.isAtMotor() ? "output" : "motor",
                " moves. Say how it is scaled, with ",
                AnalysisOption.AT.with("motor"),
                " or ",
                AnalysisOption.AT.with("output"),
                ".");
        return hinted;
    }

    /**
     * Other springs in the drive lower its frequencies below those of two inertias, so the two-inertia values aim higher by
     * as much.
     */
    private ElasticDrive calibrated(ResonanceFit fit, double inertia, double givenMotorSide, double torque)
            throws UnsupportedFitException {
        double resonanceDrop = 1;
        double antiresonanceDrop = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double resonance = 2 * Math.PI * fit.resonance().value() / resonanceDrop;
            double motorSide =
                    fit.isAtMotor() ? givenMotorSide * Math.pow(resonanceDrop / antiresonanceDrop, 2) : givenMotorSide;
            double loadSide = inertia - motorSide;
            if (!(loadSide > 0 && resonanceDrop > 0.3)) {
                break;
            }
            double stiffness = resonance * resonance * motorSide * loadSide / inertia;
            ElasticDrive found = chain.with(motorSide, loadSide, stiffness, damping(fit, motorSide, loadSide), torque);
            Drive next = found.drive();
            double before = lossless(next, 0, spring);
            double after = lossless(next, spring + 1, next.links().size());
            double held = Math.sqrt(stiffness(next, spring) / after) / (2 * Math.PI);
            double nextAntiresonanceDrop = Modes.motorHeld(next).get(0) / held;
            double nextResonanceDrop = Modes.free(next).get(0) / (held * Math.sqrt(1 + after / before));
            if (Math.abs(nextResonanceDrop / resonanceDrop - 1)
                            + Math.abs(nextAntiresonanceDrop / antiresonanceDrop - 1)
                    < TOLERANCE) {
                return found;
            }
            resonanceDrop = nextResonanceDrop;
            antiresonanceDrop = nextAntiresonanceDrop;
        }
        throw new UnsupportedFitException(Phrase.of(
                "The drive's other springs are too soft to allow a resonance this high. Correct their stiffness, or choose the stage with ",
                ResponseOption.STAGE,
                "."));
    }

    private static double lossless(Drive drive, int firstBody, int lastBody) {
        return IntStream.rangeClosed(firstBody, lastBody)
                .mapToDouble(body -> drive.inertia(body) * Math.pow(drive.slope(body), 2))
                .sum();
    }

    /**
     * Returns the damper beside the spring. Too much damping would let gains be tuned too high, so the drive's own viscous
     * friction is taken off, and an uncertain measurement counts at its lower end.
     */
    private double damping(ResonanceFit fit, double motorSide, double loadSide) {
        double motorFriction = drive.motor().viscousFriction();
        double loadFriction = drive.get(Drive.LOAD).get(Load.VISCOUS_FRICTION)
                * chain.reflection(drive.links().size());
        double inertia = motorSide + loadSide;
        double decay = 4 * Math.PI * fit.resonance().value() * lowerEnd(fit.damping())
                - (motorFriction * loadSide / motorSide + loadFriction * motorSide / loadSide) / inertia;
        double damping = decay * motorSide * loadSide / inertia;
        if (fit.isAtMotor()) {
            // The motor's own friction damps the resonance but not the antiresonance, which so sets an upper limit.
            Estimate held = fit.antiresonanceDamping();
            double most = 4 * Math.PI * fit.antiresonance().value() * (held.value() + 2 * held.deviation());
            damping = Math.min(damping, most * loadSide - loadFriction);
        }
        return Math.max(0, damping);
    }

    private static double lowerEnd(Estimate estimate) {
        return estimate.value() * Math.exp(-2 * estimate.deviation() / estimate.value());
    }
}
