package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.wavedrive.core.control.State;
import org.wavedrive.hil.setup.Role;

/** A stepper without an encoder in the roles of {@code serve}. */
class StepperRolesTest {
    private static final String STEPPER = """
            format = 2
            [motor]
            type = "stepper"
            step_angle = "1.8 deg"
            holding_torque = "0.45 Nm"
            rated_current = "1.7 A"
            resistance = "1.5 ohm"
            inductance = "3 mH"
            inertia = "54 g*cm^2"
            viscous_friction = "5e-4 Nm*s/rad"
            [amplifier]
            supply = "24 V"
            [load]
            inertia = "200 g*cm^2"
            """;
    private static final double FULL_STEP = Math.toRadians(1.8);

    @Test
    void theDriveRoleMovesAndRefusesATorque() {
        LockstepAxis axis = new LockstepAxis(Role.DRIVE, STEPPER, 1e-3);

        assertThat(axis.line("torque=0.1").isAccepted()).isFalse();
        axis.repeat("move_to=3", 400);
        assertThat(axis.read("motor.angle")).isCloseTo(3, within(FULL_STEP / 16));
        assertThat(axis.read("motor.lost_steps")).isZero();
    }

    @Test
    void theControllerStepsARigThatSendsOnlyItsCurrents() {
        LockstepAxis axis = new LockstepAxis(Role.CONTROLLER, STEPPER, 100e-6);
        axis.cable = frame -> frame.replaceAll(" sensor.(angle|position)=\\S+", "");

        axis.repeat("", 2).line("move_to=3");
        axis.repeat("", 3000);

        assertThat(axis.state()).isEqualTo(State.ENABLED);
        assertThat(axis.read("motor.angle")).isCloseTo(3, within(FULL_STEP / 16));
    }

    @Test
    void firmwareMakesFullStepsByEnergisingOnePhaseAtATime() {
        LockstepAxis axis = new LockstepAxis(Role.PLANT, STEPPER, 1e-3);

        axis.repeat("voltage_alpha=3 voltage_beta=0", 50)
                .repeat("voltage_alpha=0 voltage_beta=3", 50)
                .repeat("voltage_alpha=-3 voltage_beta=0", 200);

        assertThat(axis.read("motor.angle")).isCloseTo(2 * FULL_STEP, within(1e-5));
        assertThat(axis.engine.signals().find("motor.lost_steps")).isEmpty();
    }
}
