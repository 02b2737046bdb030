package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.State;
import org.wavedrive.hil.setup.Role;

/** The controller role, when its rig's readings are impossible. */
class RigFeedbackTest {
    private static Cell cruising(String drive, String... overrides) {
        Cell cell = new Cell(Role.CONTROLLER, drive, drive.equals(Axes.DC) ? 1e-3 : 250e-6, overrides)
                .repeat("", 2)
                .repeat("velocity=0.05", 400);
        assertThat(cell.read("output.velocity")).isCloseTo(0.05, within(0.005));
        return cell;
    }

    private static void assertOffAtOnce(Cell cell) {
        assertThat(cell.line("velocity=0.05").advances()).isTrue();
        assertThat(List.of(cell.read("enable"), cell.read("motor.current"))).containsOnly(0.0);
        assertThat(cell.codes).endsWith("invalid_feedback", "fault");
    }

    /** A 16-bit counter of 4096 counts a turn wraps by 100.5 rad, and an angle within one turn by 6.28. */
    @ParameterizedTest
    @ValueSource(doubles = {100, -100.53, -6.283})
    void aJumpOrAWrapSwitchesOffInItsOwnAnswer(double jump) {
        for (String drive : List.of(Axes.DC, Axes.PMSM)) {
            Cell cell = cruising(drive);
            double angle = cell.read("motor.angle") + jump;
            cell.cable = frame -> frame.replaceFirst("sensor.angle=\\S+", "sensor.angle=" + angle);
            assertOffAtOnce(cell);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sensor.angle, sensor.angle=nan",
        "sensor.angle, sensor.angle=-nan(ind)",
        "sensor.high_switch, sensor.high_switch=1.#QNAN0",
        "sensor.current, sensor.current=-inf",
        "sensor.supply, sensor.supply=1e300",
        "sensor.angle, ''",
        "sensor.position, ''",
        "sensor.position, sensor.position=0.5"
    })
    void aReadingThatIsNoNumberOrIsMissingSwitchesOff(String sensor, String instead) {
        Cell cell = cruising(Axes.DC, "sensors.scale_resolution=1 um");
        cell.cable = frame -> frame.replaceFirst(sensor + "=\\S+", instead);
        assertOffAtOnce(cell);
    }

    @Test
    void goodReadingsCountBesideCommandsThatAreWrong() {
        Cell cell = cruising(Axes.DC);
        Request request = cell.line("velocity=0.05 move_to=0");
        assertThat(List.of(request.isAccepted(), request.advances())).containsExactly(false, true);
        assertThat(cell.engine.simulation.time()).isEqualTo(0.403);
    }

    @Test
    void aGarbledLineIsOnlyALostFrame() {
        Cell cell = cruising(Axes.DC);
        cell.cable = frame -> frame.replace("sensor.angle", "sensor.ang#e");
        cell.line("");
        cell.cable = UnaryOperator.identity();
        assertThat(cell.repeat("velocity=0.05", 50).state()).isEqualTo(State.ENABLED);
    }

    /** The runaway shows in the back-EMF from 124 rad/s, and must show for 10 ms; a following error may come first. */
    @ParameterizedTest
    @ValueSource(strings = {"0.3 mm", "60 mm"})
    void aReversedEncoderIsSwitchedOffBeforeTheMotorReachesItsNoLoadSpeed(String followingError) {
        Cell cell = new Cell(
                Role.CONTROLLER, Axes.DC, 250e-6, "protection.following_error=" + followingError, "load.travel=");
        cell.cable = frame -> frame.replace("sensor.angle=", "sensor.angle=-").replace("=--", "=");
        cell.repeat("", 2).line("move_to=0.001");
        while (cell.state().isPowered()) {
            cell.line("");
        }
        assertThat(Math.abs(cell.read("motor.speed"))).isLessThan(124 + 12_500 * 0.012);
    }
}
