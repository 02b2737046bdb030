package org.wavedrive.core.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.wavedrive.core.Drives.coupling;
import static org.wavedrive.core.Drives.jointError;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.steppingWave;
import static org.wavedrive.core.Drives.wave;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Section;

/** Each invalid combination of values is refused, and the problem names the key to change. */
class DriveRulesTest {
    private static final Section AXIS = servoAxis().values();

    private static <T> Section with(Section drive, Key<Section> section, Key<T> key, T value) {
        return drive.with(section, drive.get(section).with(key, value));
    }

    private static <T> Section axisWith(Key<Section> section, Key<T> key, T value) {
        return with(AXIS, section, key, value);
    }

    private static Section chain(Section... stages) {
        return AXIS.with(Drive.STAGES, List.of(stages));
    }

    static Stream<Arguments> invalidDrives() {
        Section screw = screw(0.01);
        Section stepping = Drives.positioner().values();
        return Stream.of(
                arguments("motor.no_load_current", with(stepping, Drive.MOTOR, Motor.NO_LOAD_CURRENT, 0.01)),
                arguments("motor.thermal_resistance", axisWith(Drive.MOTOR, Motor.THERMAL_RESISTANCE, 2.0)),
                arguments("load.static_friction", axisWith(Drive.LOAD, Load.STATIC_FRICTION, 1.0)),
                arguments("load.travel", axisWith(Drive.LOAD, Load.TRAVEL, List.of(0.1, -0.1))),
                arguments("load.switch_margin", axisWith(Drive.LOAD, Load.SWITCH_MARGIN, 0.1)),
                arguments("load.inertia", axisWith(Drive.LOAD, Load.INERTIA, 1.0)),
                arguments("load.mass", chain(spur(20, 40))),
                arguments("protection.soft_limits", axisWith(Drive.PROTECTION, Protection.SOFT_LIMITS, List.of(0.01))),
                arguments("control.position_period", axisWith(Drive.CONTROL, Control.POSITION_PERIOD, 0.00107)),
                arguments("control.speed_window", axisWith(Drive.CONTROL, Control.SPEED_WINDOW, 0.1)),
                arguments("control.notch_frequency", axisWith(Drive.CONTROL, Control.NOTCH_FREQUENCY, 2000.0)),
                arguments("homing.method", axisWith(Drive.HOMING, Homing.METHOD, 16L)),
                arguments(
                        "homing.method", with(AXIS.with(Drive.LOAD, Drives.mass(2)), Drive.HOMING, Homing.METHOD, 17L)),
                arguments("compensation.stage", axisWith(Drive.COMPENSATION, Compensation.STAGE, "belt")),
                arguments(
                        "compensation.lead_error[1]",
                        axisWith(
                                Drive.COMPENSATION,
                                Compensation.LEAD_ERROR,
                                List.of(ErrorPoint.of(1, 0), ErrorPoint.of(0, 0)))),
                arguments("compensation.error", with(stepping, Drive.COMPENSATION, Compensation.ERROR, jointError(1))),
                arguments("stage[0].name", chain(screw.with(Stage.NAME, "motor"))),
                arguments("stage[0].name", chain(screw.with(Stage.NAME, " "))),
                arguments("stage[1].name", chain(coupling().with(Stage.NAME, "a"), screw.with(Stage.NAME, "a"))),
                arguments("stage[1]", chain(screw, screw)),
                arguments("stage[1].error", chain(screw, coupling().with(Stage.ERROR, jointError(1)))),
                arguments("stage[0].hysteresis", chain(screw.with(Stage.HYSTERESIS, 1e-5))),
                arguments("stage[0].stiffness", chain(screw.with(Stage.STIFFNESS, List.of(1e7, 2e7)))),
                arguments(
                        "stage[0].stiffness_breaks",
                        chain(screw.with(Stage.STIFFNESS, List.of(1e7, 2e7, 3e7))
                                .with(Stage.STIFFNESS_BREAKS, List.of(20.0, 10.0)))),
                arguments("stage[0].rigid_teeth", chain(wave(200, 200), screw)),
                arguments("stage[1].stepping", chain(steppingWave(20), steppingWave(20), screw)));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("invalidDrives")
    void anInvalidDriveHasOneProblemAtTheRightKey(String path, Section values) {
        assertThat(Drive.problems(values)).extracting(Problem::path).containsExactly(path);
        assertThatThrownBy(() -> Drive.of(values)).isInstanceOf(InvalidParametersException.class);
    }

    @Test
    void allProblemsAreReportedTogether() {
        Section values = with(axisWith(Drive.LOAD, Load.STATIC_FRICTION, 1.0), Drive.HOMING, Homing.METHOD, 16L);
        assertThat(Drive.problems(values))
                .extracting(Problem::path)
                .containsExactly("load.static_friction", "homing.method");
    }

    @ParameterizedTest
    @CsvSource({"0, above 0", "-1, above 0", "NaN, finite", "Infinity, finite", "1e16, too large", "1e-19, too small"})
    void aValueOutsideItsRangeIsRefusedWithTheReason(double resistance, String reason) {
        assertThatThrownBy(() -> Drives.motor().with(Motor.RESISTANCE, resistance))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("resistance", reason);
    }

    @Test
    void drivesWithTheSameValuesAreEqual() {
        assertThat(servoAxis())
                .isEqualTo(servoAxis())
                .hasSameHashCodeAs(servoAxis())
                .isNotEqualTo(Drives.axis());
    }
}
