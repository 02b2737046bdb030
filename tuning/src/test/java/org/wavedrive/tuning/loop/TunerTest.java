package org.wavedrive.tuning.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.tuning.Samples;

class TunerTest {
    /** Returns whether the velocity loop, with its gains times a factor, dies down after a nudge. No frequency response is used. */
    private static boolean diesDown(Drive drive, double factor) {
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        Simulation simulation = new Simulation(Drive.of(drive.values()
                .with(
                        Drive.CONTROL,
                        control.with(Control.VELOCITY_KP, factor * control.get(Control.VELOCITY_KP))
                                .with(Control.VELOCITY_KI, factor * control.get(Control.VELOCITY_KI))
                                .with(Control.POSITION_KP, 0.0))));
        simulation.command(Command.VELOCITY, 20);
        simulation.advance(2);
        return DoubleStream.generate(() -> {
                            simulation.step();
                            return Math.abs(simulation.plant().current());
                        })
                        .limit(1000)
                        .max()
                        .orElseThrow()
                < 0.01;
    }

    /** A stepper has no loops to tune. */
    static List<String> presets() {
        return Presets.NAMES.stream()
                .filter(name -> !name.equals("stepper-screw"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("presets")
    void itBeatsTheDefaultGainsAndAChirpShowsTheMargins(String preset) throws BadInputException {
        Drive given = Samples.drive(preset);
        Drive drive = Drive.of(given.values()
                .with(
                        Drive.CONTROL,
                        Control.withPeriods(given.get(Drive.CONTROL), given.step())
                                .without(Control.VELOCITY_KP)
                                .without(Control.VELOCITY_KI)
                                .without(Control.POSITION_KP)
                                .without(Control.SPEED_WINDOW)
                                .without(Control.VELOCITY_FEEDFORWARD)
                                .without(Control.ACCELERATION_FEEDFORWARD)
                                .without(Control.FRICTION_FEEDFORWARD)
                                .without(Control.VISCOUS_FEEDFORWARD)));
        TuneAnalysis.Result result =
                TuneAnalysis.run(drive, new TuneAnalysis.Options()).orElseThrow();
        assertThat(result.isProven()).isTrue();
        assertThat(Math.toDegrees(result.after().measured().phase())).isBetween(45.0, result.share() < 1 ? 55.0 : 50.0);
        assertThat(result.after().measured().gain()).isGreaterThanOrEqualTo(2);
        assertThat(result.after().measured().bandwidth()
                        / result.after().nominal().bandwidth())
                .as("the measured bandwidth, relative to the linearised one")
                .isBetween(0.6, 1.2);
        double bandwidth = result.before().nominal().bandwidth();
        if (result.before().linear().motoring().antiresonances().stream()
                .anyMatch(hertz -> hertz > bandwidth && hertz < 1.5 * bandwidth)) {
            // No gain carries the bandwidth past an antiresonance.
            assertThat(result.after().control().get(Control.VELOCITY_KP))
                    .isGreaterThan(1.5 * result.before().control().get(Control.VELOCITY_KP));
        } else {
            assertThat(result.after().nominal().bandwidth()).isGreaterThan(1.5 * bandwidth);
        }
        assertThat(result.after().trial().rmsError())
                .isLessThan(result.before().trial().rmsError());
        assertThat(result.after().trial().disturbanceError())
                .isLessThan(result.before().trial().disturbanceError());
        assertThat(new Run(result.after().drive(), ScenarioFile.read(Presets.scenario(preset), drive, List.of()))
                        .play()
                        .verdicts())
                .filteredOn(verdict -> !verdict.signal().name().equals("control.error"))
                .allMatch(Verdict::passed);
    }

    @Test
    void aResonanceGetsANotchAndTheGainMarginIsWhereTheLoopReallyBreaksUp() throws BadInputException {
        Drive drive =
                Samples.drive(Samples.TWO_MASSES, "coupling.stiffness=1500 Nm/rad", "coupling.damping=0.01 Nm*s/rad");
        TuneAnalysis.Result result =
                TuneAnalysis.run(drive, new TuneAnalysis.Options()).orElseThrow();
        assertThat(result.after().control().get(Control.NOTCH_FREQUENCY))
                .isCloseTo(Math.sqrt(1500 / 0.5e-4) / (2 * Math.PI), withinPercentage(20));
        double margin = result.after().nominal().gain();
        assertThat(diesDown(result.after().drive(), 0.95 * margin)).isTrue();
        assertThat(diesDown(result.after().drive(), 1.05 * margin)).isFalse();
    }

    @Test
    void widerMarginsAWiderLoadAndACoarserEncoderEachCostGain() throws BadInputException {
        Drive drive = Samples.drive("emps");
        double highest = tunedGain(drive, new TuneAnalysis.Options(), 45, 2);

        assertThat(List.of(
                        tunedGain(
                                drive,
                                new TuneAnalysis.Options()
                                        .phaseMargin(Math.toRadians(70))
                                        .gainMargin(4),
                                70,
                                4),
                        tunedGain(drive, new TuneAnalysis.Options().load(40, 200), 45, 2),
                        tunedGain(
                                drive.with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 500L),
                                new TuneAnalysis.Options(),
                                45,
                                2)))
                .allMatch(each -> each < 0.8 * highest);
    }

    /** Checks the margins, and that one count commands at most a tenth of the limit of 10 A. */
    private static double tunedGain(Drive drive, TuneAnalysis.Options options, double degrees, double factor)
            throws BadInputException {
        TuneAnalysis.Result result = TuneAnalysis.run(drive, options).orElseThrow();
        assertThat(result.worst().keeps(Math.toRadians(degrees), factor)).isTrue();
        Section control = result.after().control();
        assertThat(control.get(Control.VELOCITY_KP)
                        * Sensors.encoderResolution(drive.get(Drive.SENSORS))
                        / control.get(Control.SPEED_WINDOW))
                .isLessThanOrEqualTo(1);
        return control.get(Control.VELOCITY_KP);
    }
}
