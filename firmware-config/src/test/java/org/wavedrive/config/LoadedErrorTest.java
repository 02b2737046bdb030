package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Playback;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

class LoadedErrorTest {
    private static final String LEVELS =
            "wave.loaded_error=[{ torque = '-20 Nm', error = [{ order = 2, amplitude = '-10 arcsec' }] },"
                    + "{ torque = '20 Nm', error = [{ order = 2, amplitude = '40 arcsec' }] }, { torque = '60 Nm', error = [{ order = 2, amplitude = '20 arcsec' }] }]";

    private static Drive joint(String... more) throws BadInputException {
        return Trial.preset(
                "robot-joint",
                Stream.concat(Stream.of("wave.error=", "wave.hysteresis=", "compensation=", LEVELS), Stream.of(more))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({"-50, -10", "0, 15", "20, 40", "30, 35", "90, 20"})
    void theErrorIsBlendedByTheLoadAndHeldBeyondTheEnds(double torque, double arcseconds) throws BadInputException {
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
    void theStepAllocatesNothingWhileTheLoadSwingsThroughAllLevels() throws BadInputException {
        Drive drive = joint("wave.interference_torque=70 Nm", "load.travel=");
        Simulation simulation = new Simulation(drive);
        Playback playback = new Playback(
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
                playback.step();
            }
            minimum = Math.min(minimum, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(simulation.controller().isPowered()).isTrue();
        assertThat(minimum).isZero();
    }

    /** A load of {@code 100 sin(pi t/2)} passes 50 at a third of a second, and -50 two seconds later. */
    @Test
    void passingTheInterferenceTorqueWarnsOnceEachTime() throws BadInputException {
        Outcome outcome = new Run(
                        joint("wave.interference_torque=50 Nm"),
                        Scenario.lasting(3)
                                .at(0, Command.MOTOR_SPEED, 0)
                                .at(0, Command.LOAD, Waveform.sine(100, 0.25, 0, 0))
                                .expecting(Expectation.at(1, "wave.interference", 1, 0)))
                .play();
        assertThat(outcome.passed()).isTrue();
        assertThat(outcome.events().stream()
                        .filter(event -> event.kind() == Event.Kind.WARNING)
                        .mapToDouble(Event::time)
                        .toArray())
                .containsExactly(new double[] {1 / 3.0, 7 / 3.0}, within(0.01));
    }

    @Test
    void theTorquesMustAscend() {
        assertThatThrownBy(() -> joint("wave.loaded_error.3.torque=20 Nm"))
                .hasMessageContaining("torques must be in ascending order");
    }
}
