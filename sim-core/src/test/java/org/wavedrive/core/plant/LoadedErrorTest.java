package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Drives.robotJoint;
import static org.wavedrive.core.Drives.withStage;
import static org.wavedrive.core.Drives.without;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.ScenarioRunner;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

class LoadedErrorTest {
    private static Section level(double torque, double arcseconds) {
        return Wave.LEVEL
                .empty()
                .with(Wave.TORQUE, torque)
                .with(Stage.ERROR, List.of(Harmonic.of(2, arcseconds * Drives.ARCSEC, 0)));
    }

    /** The robot joint without hysteresis, and with a kinematic error that depends only on the load. */
    private static Drive joint() {
        Drive joint = Drive.of(robotJoint().values().without(Drive.COMPENSATION));
        joint = withStage(withStage(joint, "wave", Stage.ERROR, List.of()), "wave", Stage.HYSTERESIS, 0.0);
        return withStage(joint, "wave", Wave.LOADED_ERROR, List.of(level(-20, -10), level(20, 40), level(60, 20)));
    }

    @ParameterizedTest
    @CsvSource({"-50, -10", "0, 15", "20, 40", "30, 35", "90, 20"})
    void theErrorIsInterpolatedByTorqueAndConstantOutsideTheTable(double torque, double arcseconds) {
        Drive drive = joint();
        Simulation simulation = new Simulation(drive);
        Signal error = new Signals(drive).get("output.error");
        simulation.command(Command.LOAD, -torque);
        simulation.command(Command.MOTOR_SPEED, Math.PI);
        simulation.advance(2.25);
        double crest = error.read(simulation);
        simulation.advance(0.5);
        assertThat(3600 * Math.toDegrees(crest - error.read(simulation)) / 2).isCloseTo(arcseconds, within(0.1));
    }

    @Test
    void theStepAllocatesNothingWhileTheLoadSwingsThroughAllLevels() {
        Drive drive = without(withStage(joint(), "wave", Wave.INTERFERENCE_TORQUE, 70.0), Drive.LOAD, Load.TRAVEL);
        Simulation simulation = new Simulation(drive);
        ScenarioRunner runner = new ScenarioRunner(
                Scenario.lasting(100)
                        .at(0, Command.LOAD, Waveform.sine(80, 1, 0, 0))
                        .at(0, Command.VELOCITY, 0.5),
                simulation,
                new Signals(drive),
                (time, what, subject) -> {});
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long minimum = Long.MAX_VALUE;
        for (int second = 0; second < 8; second++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int step = 0; step < 20_000; step++) {
                runner.step();
            }
            minimum = Math.min(minimum, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(simulation.controller().isPowered()).isTrue();
        assertThat(minimum).isZero();
    }

    /** A load of {@code 100 sin(pi t/2)} passes 50 at a third of a second, and -50 two seconds later. */
    @Test
    void passingTheInterferenceTorqueWarnsOnceEachTime() {
        Outcome outcome = new Run(
                        withStage(joint(), "wave", Wave.INTERFERENCE_TORQUE, 50.0),
                        Scenario.lasting(3)
                                .at(0, Command.MOTOR_SPEED, 0)
                                .at(0, Command.LOAD, Waveform.sine(100, 0.25, 0, 0))
                                .expecting(Expectation.at(1, "wave.interference", 1, 0)))
                .run();
        assertThat(outcome.passed()).isTrue();
        assertThat(outcome.events().stream()
                        .filter(event -> event.kind() == Event.Kind.WARNING)
                        .mapToDouble(Event::time)
                        .toArray())
                .containsExactly(new double[] {1 / 3.0, 7 / 3.0}, within(0.01));
    }

    @Test
    void theTorquesMustAscend() {
        List<Section> levels = List.of(level(-20, -10), level(20, 40), level(20, 20));

        assertThatThrownBy(() -> withStage(joint(), "wave", Wave.LOADED_ERROR, levels))
                .hasMessageContaining("torques must be in ascending order");
    }
}
