package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.pmsm;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.wave;
import static org.wavedrive.core.Recording.record;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Recording;
import org.wavedrive.core.Steppers;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Brake;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sizing.DutyMeter;
import org.wavedrive.core.sizing.Figure;

/** Axes that do not stop where they should, and what the user is told about them. */
class StoppingTest {
    private static final Section CARRIAGE = mass(10).with(Load.TRAVEL, List.of(-0.05, 0.05));
    private static final Drive LEVEL = drive(pmsm(), CARRIAGE, screw(0.02));
    /** The weight puts 0.312 Nm on the motor. */
    private static final Drive UPRIGHT = LEVEL.with(Drive.LOAD, Load.INCLINE, Math.PI / 2);

    private static List<String> warnings(Drive drive) {
        return StoppingWarnings.about(drive, ControllerConfig.of(drive));
    }

    private static Drive braked(double torque) {
        return Drive.of(UPRIGHT.values()
                .with(
                        Drive.BRAKE,
                        Brake.SCHEMA
                                .empty()
                                .with(Brake.TORQUE, torque)
                                .with(Brake.ENGAGE_TIME, 0.02)
                                .with(Brake.RELEASE_TIME, 0.02)));
    }

    @Test
    void eachUnsafeSettingHasItsWarning() {
        assertThat(warnings(LEVEL)).isEmpty();
        assertThat(warnings(braked(0.6))).isEmpty();
        assertThat(warnings(UPRIGHT)).singleElement().asString().contains("no [brake]");
        assertThat(warnings(braked(0.343))).singleElement().asString().contains("only 110 %");
        assertThat(warnings(LEVEL.with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 0.1)))
                .singleElement()
                .asString()
                .contains("overruns");
        assertThat(warnings(LEVEL.with(Drive.HOMING, Homing.SEARCH_VELOCITY, 0.5)
                        .with(Drive.CONTROL, Control.MAX_ACCELERATION, 10.0)))
                .singleElement()
                .asString()
                .contains("at least 12.5 mm", "is 1 mm behind");
        assertThat(warnings(LEVEL.with(Drive.PROTECTION, Protection.UNDERVOLTAGE, 30.0)))
                .singleElement()
                .asString()
                .contains("whenever it is enabled");
    }

    @Test
    void aFallIntoTheEndStopIsReportedOnce() {
        Recording run = record(UPRIGHT.with(Drive.AMPLIFIER, Amplifier.SUPPLY, 100.0), Scenario.lasting(1));

        double inertia = 10 + 5e-5 * Math.pow(2 * Math.PI / 0.02, 2);
        assertThat(run.codes(Event.Kind.WARNING)).containsExactly("end_stop_impact");
        assertThat(run.timeOf("end_stop_impact")).isCloseTo(Math.sqrt(2 * 0.05 * inertia / 98.0665), within(1e-3));
    }

    @Test
    void aStepperThatIsPushedOntoALimitSwitchFaults() {
        Recording run = record(
                Steppers.drive(CARRIAGE, screw(0.02)),
                Scenario.lasting(0.3).at(0, Command.ENABLE, 1).at(0.02, Command.LOAD, -700));

        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("limit_switch");
    }

    @Test
    void aDefaultQuickStopSparesAnElasticGear() {
        Drive joint = drive(pmsm(), inertia(2), elastic(wave(200, 202).with(Wave.PEAK_TORQUE, 50.0), 16_000, 10));
        DutyMeter meter = new DutyMeter(joint);
        new Run(joint, Scenario.lasting(1).at(0, Command.MOVE_TO, 3).at(0.6, Command.QUICK_STOP, 1)).run(meter);

        assertThat(meter.sizing().gears().get(0).get(Figure.Kind.PEAK_TORQUE).value())
                .isBetween(25.0, 50.0);
    }
}
