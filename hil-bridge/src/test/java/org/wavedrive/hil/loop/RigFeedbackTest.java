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
    private static LockstepAxis cruising(String drive, String... overrides) {
        LockstepAxis axis = new LockstepAxis(Role.CONTROLLER, drive, drive.equals(Axes.DC) ? 1e-3 : 250e-6, overrides)
                .repeat("", 2)
                .repeat("velocity=0.05", 400);
        assertThat(axis.read("output.velocity")).isCloseTo(0.05, within(0.005));
        return axis;
    }

    private static void assertOffAtOnce(LockstepAxis axis) {
        assertThat(axis.line("velocity=0.05").advances()).isTrue();
        assertThat(List.of(axis.read("enable"), axis.read("motor.current"))).containsOnly(0.0);
        assertThat(axis.codes).endsWith("invalid_feedback", "fault");
    }

    /** A 16-bit counter of 4096 counts a turn wraps by 100.5 rad, and an angle within one turn by 6.28. */
    @ParameterizedTest
    @ValueSource(doubles = {100, -100.53, -6.283})
    void aJumpOrAWrapSwitchesOffInItsOwnAnswer(double jump) {
        for (String drive : List.of(Axes.DC, Axes.PMSM)) {
            LockstepAxis axis = cruising(drive);
            double angle = axis.read("motor.angle") + jump;
            axis.cable = frame -> frame.replaceFirst("sensor.angle=\\S+", "sensor.angle=" + angle);
            assertOffAtOnce(axis);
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
    void aReadingThatIsNotANumberOrIsMissingSwitchesOff(String sensor, String instead) {
        LockstepAxis axis = cruising(Axes.DC, "sensors.scale_resolution=1 um");
        axis.cable = frame -> frame.replaceFirst(sensor + "=\\S+", instead);
        assertOffAtOnce(axis);
    }

    @Test
    void goodReadingsCountBesideCommandsThatAreWrong() {
        LockstepAxis axis = cruising(Axes.DC);
        Request request = axis.line("velocity=0.05 move_to=0");
        assertThat(List.of(request.isAccepted(), request.advances())).containsExactly(false, true);
        assertThat(axis.engine.simulation.time()).isEqualTo(0.403);
    }

    @Test
    void aGarbledLineIsOnlyALostFrame() {
        LockstepAxis axis = cruising(Axes.DC);
        axis.cable = frame -> frame.replace("sensor.angle", "sensor.ang#e");
        axis.line("");
        axis.cable = UnaryOperator.identity();
        assertThat(axis.repeat("velocity=0.05", 50).state()).isEqualTo(State.ENABLED);
    }

    /** The runaway shows in the back-EMF from 124 rad/s, and must show for 10 ms; a following error may come first. */
    @ParameterizedTest
    @ValueSource(strings = {"0.3 mm", "60 mm"})
    void aReversedEncoderIsSwitchedOffBeforeTheMotorReachesItsNoLoadSpeed(String followingError) {
        LockstepAxis axis = new LockstepAxis(
                Role.CONTROLLER, Axes.DC, 250e-6, "protection.following_error=" + followingError, "load.travel=");
        axis.cable = frame -> frame.replace("sensor.angle=", "sensor.angle=-").replace("=--", "=");
        axis.repeat("", 2).line("move_to=0.001");
        while (axis.state().isPowered()) {
            axis.line("");
        }
        assertThat(Math.abs(axis.read("motor.speed"))).isLessThan(124 + 12_500 * 0.012);
    }
}
