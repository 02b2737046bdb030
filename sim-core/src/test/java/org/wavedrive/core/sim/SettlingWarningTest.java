package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Sensors;

/** The seeds are those of the random drives that have failed with default gains. */
class SettlingWarningTest {
    private static Optional<String> warning(Drive drive) {
        return SettlingWarning.about(drive, ControllerConfig.of(drive));
    }

    @ParameterizedTest
    @CsvSource({
        "1957, friction holds the axis, settles with control.position_window",
        "1961, friction holds the axis, settles with control.position_window",
        "2247, hunts around its target, settles with control.position_window",
        "2835, self-locking stage 'screw' chatters, input_inertia",
        "2948, rattles in the backlash, settles with control.bandwidth"
    })
    void aDriveThatDoesNotSettleGetsItsCauseAndASuggestion(long seed, String cause, String suggestion) {
        assertThat(warning(new RandomDrives(seed).plausible()).orElseThrow()).contains(cause, suggestion);
    }

    @Test
    void theWarningGoesOnceItsSuggestionIsFollowed() {
        assertThat(warning(new RandomDrives(2948).plausible().with(Drive.CONTROL, Control.BANDWIDTH, 32.0)))
                .isEmpty();
    }

    @Test
    void aScrewThatChattersWhileItLowersAWeightIsFound() {
        Drive level = new RandomDrives(848).plausible().withFormat(2);
        Drive vertical = level.with(Drive.LOAD, Load.BIAS, -0.07 * new Figures(level).stallEffort());

        assertThat(warning(vertical).orElseThrow()).contains("chatters");
    }

    @Test
    void sensorNoiseIsNotTakenForRattling() {
        assertThat(warning(new RandomDrives(1881).plausible().with(Drive.SENSORS, Sensors.CURRENT_NOISE, 2.0)))
                .isEmpty();
    }

    /** Both have backlash ahead of a rigid stage with losses, which is the hardest case for the solver. */
    @ParameterizedTest
    @ValueSource(longs = {1350, 1881})
    void aHealthyDriveSettlesWithEveryStepSolvedAndGetsNoWarning(long seed) {
        Drive drive = new RandomDrives(seed).plausible();
        Simulation simulation = new Simulation(drive);
        simulation.command(
                Command.MOVE_TO, 0.2 * simulation.controller().settings().get(Control.MAX_VELOCITY));
        for (long step = simulation.stepsIn(4); step > 0; step--) {
            simulation.step();
        }

        assertThat(simulation.plant().unsolvedSteps()).isZero();
        assertThat(warning(drive)).isEmpty();
    }
}
