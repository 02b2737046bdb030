package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Actions.order;
import static org.wavedrive.core.Drives.STEP;
import static org.wavedrive.core.Drives.robotJoint;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Defect.Keys;

/** Expectations, events and signals of a run. The load signal is used because the scenario sets it exactly. */
class RunTest {
    private static final Scenario SINE =
            lasting(0.1).at(0, inject(Defect.JAM)).at(0, Command.LOAD, Waveform.sine(2, 10, 0, 1));

    private static Verdict check(Scenario scenario, Expectation expectation) {
        return new Run(servoAxis(), scenario.expecting(expectation))
                .run()
                .verdicts()
                .get(0);
    }

    /** The interval is the first half period of {@code 1 + 2 sin(2 pi 10 t)} after its peak. */
    @ParameterizedTest
    @CsvSource({"MEAN, 1", "RMS, 1.7320508", "PEAK_TO_PEAK, 4", "CHANGE, -4"})
    void eachStatisticOfASineHasItsClosedForm(Expectation.Statistic statistic, double expected) {
        Verdict verdict = check(SINE, new Expectation("", "output.load", 0.025, 0.075, statistic, -10, 10, ""));

        assertThat(verdict.actual()).isCloseTo(expected, within(0.003));
        assertThat(verdict.time()).isEqualTo(0.075);
    }

    @ParameterizedTest
    @CsvSource({
        "-1.1, 5, -1, 0.075, true",
        "-0.9, 5, -1, 0.075, false",
        "-5, 3.1, 3, 0.025, true",
        "-0.9, 2, 3, 0.025, false"
    })
    void theWorstValueIsReportedWithItsTime(double min, double max, double worst, double time, boolean passed) {
        Verdict verdict = check(SINE, Expectation.between(0, 0.1, "output.load", min, max));

        assertThat(verdict.actual()).isCloseTo(worst, within(1e-5));
        assertThat(verdict.time()).isCloseTo(time, within(1.01 * STEP));
        assertThat(verdict.passed()).isEqualTo(passed);
    }

    @Test
    void anExpectationThatEndsAfterTheScenarioFails() {
        Outcome outcome =
                new Run(servoAxis(), SINE.expecting(Expectation.between(0, 0.2, "output.load", -10, 10))).run();

        assertThat(outcome.passed()).isFalse();
        assertThat(outcome.verdicts().get(0).actual()).isNaN();
    }

    @Test
    void aScenarioThatDoesNotFitTheDriveIsRefusedBeforeItRuns() {
        assertThatThrownBy(() -> new Run(servoAxis(), SINE.expecting(Expectation.at(0, "motor.current_d", 0, 1))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'motor.current_d'");
        assertThatThrownBy(() -> new Run(servoAxis(), SINE.at(0, inject(Defect.MISSED_PULSE))))
                .hasMessageContaining("no stepping gear");
        assertThatThrownBy(() -> new Run(
                        servoAxis(), SINE.at(0, inject(Defect.ADDED_PLAY, Keys.STAGE, "screw", Keys.PLAY, 1e-6))))
                .hasMessageContaining("stiffness");
        assertThatThrownBy(() -> lasting(0)).hasMessageContaining("duration");
    }

    @Test
    void aControllerWhosePeriodDoesNotFitTheStepIsRefused() {
        assertThatThrownBy(() -> new Run(Drives.withStep(servoAxis(), 20e-6), ControllerConfig.of(servoAxis()), SINE))
                .hasMessageContaining("control.current_period");
    }

    @Test
    void playIsTheSameAsRunAndARunStartsOnlyOnce() {
        Scenario scenario = lasting(0.02).startingAt(0.01).at(0, Command.VOLTAGE, 5);
        Run run = new Run(servoAxis(), scenario);
        List<Double> positions = new ArrayList<>();

        assertThat(run.play(simulation -> positions.add(simulation.plant().outputPosition()))
                        .finalValues())
                .isEqualTo(new Run(servoAxis(), scenario).run().finalValues());
        assertThat(positions).hasSize(401);
        assertThat(positions.get(0)).isCloseTo(0.01, within(1e-15));
        assertThatThrownBy(run::play).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aFloodOfOneKindOfEventDoesNotHideTheOtherKinds() {
        List<Scenario.Cue> refused = Collections.nCopies(250, new Scenario.Cue(0, order(Command.MOVE_TO, 5)));
        Recording run = record(servoAxis(), lasting(0.01).with(refused).at(0.005, Command.ENABLE, 1));

        assertThat(run.codes(Event.Kind.REFUSED)).hasSize(200);
        assertThat(run.codes(Event.Kind.STATE)).endsWith("enabled");
        assertThat(run.outcome.warnings())
                .singleElement()
                .asString()
                .startsWith("50 events are left out, because only the first 200 of");
    }

    /** The ramp passes {@code control.max_velocity}, 0.5 m/s, after 50 ms. */
    @Test
    void aWaveformThatLeavesItsLimitsIsReportedOnce() {
        Recording run = record(servoAxis(), lasting(0.1).at(0, Command.VELOCITY, Waveform.ramp(0, 1, 0.1)));

        assertThat(run.codes(Event.Kind.REFUSED)).containsExactly("too_fast");
        assertThat(run.timeOf("too_fast")).isBetween(0.05, 0.051);
    }

    @Test
    void aToothSkipIsReportedOnceWithItsStage() {
        Recording run = record(
                robotJoint(),
                lasting(0.6).at(0, Command.MOTOR_SPEED, 0).at(0, Command.LOAD, Waveform.ramp(0, 700, 0.5)));

        assertThat(run.outcome.events())
                .filteredOn(event -> event.kind() == Event.Kind.FAULT)
                .singleElement()
                .extracting(Event::message)
                .asString()
                .contains("'wave'");
        assertThat(run.timeOf("tooth_skip")).isCloseTo(0.5 * 650 / 700, within(0.005));
    }

    @Test
    void signalsCanBeFilteredAndExtendedWithoutChangingTheOriginal() {
        Signals all = new Signals(servoAxis());
        Signals chosen = all.only(signal -> signal.name().endsWith(".speed"))
                .with("clock", Dimension.TIME, "The time.", Simulation::time);
        Simulation simulation = new Simulation(servoAxis());
        simulation.advance(0.001);

        assertThat(chosen.all())
                .extracting(Signal::name, Signal::unit)
                .containsExactly(tuple("motor.speed", "rad/s"), tuple("control.speed", "rad/s"), tuple("clock", "s"));
        assertThat(chosen.indexOf(chosen.get("clock"))).isEqualTo(2);
        assertThat(chosen.get("clock").read(simulation)).isEqualTo(0.001);
        assertThat(all.find("clock")).isEmpty();
    }
}
