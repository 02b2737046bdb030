package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;

/** Healthy work never trips the default following-error limit of format 2. */
class FollowingErrorLimitTest {
    static LongStream seeds() {
        return LongStream.range(0, 30);
    }

    /** Most drives get a weight of up to 85 % of their stall load, and some a delay or no velocity feed-forward. */
    private static Drive randomDrive(long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = random.plausible().withFormat(2);
        if (random.chance(0.7)) {
            drive = drive.with(Drive.LOAD, Load.BIAS, random.signed(0.05, 0.85) * new Figures(drive).stallEffort());
        }
        if (random.chance(0.2)) {
            drive = drive.with(Drive.CONTROL, Control.VELOCITY_FEEDFORWARD, 0.0);
        }
        return random.chance(0.2)
                ? drive.with(Drive.SENSORS, Sensors.ENCODER_DELAY, random.between(1e-4, 2e-3))
                : drive;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void enablingFullSpeedMovesQuickStopsAndHomingStayWithinTheLimit(long seed) {
        Drive drive = randomDrive(seed);
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        double speed = control.get(Control.MAX_VELOCITY);
        double acceleration = control.get(Control.MAX_ACCELERATION);
        double ramp = speed / acceleration + acceleration / control.get(Control.MAX_JERK);
        double settling = 5 / control.get(Control.POSITION_KP);
        double distance = speed * (ramp + 0.05);
        Trial trial = new Trial(drive.with(Drive.LOAD, Load.TRAVEL, List.of(-1.3 * distance, 2.5 * distance))
                .with(Drive.LOAD, Load.SWITCH_MARGIN, 0.3 * distance));

        trial.run(Command.ENABLE, 1, settling);
        for (double target : List.of(distance, 0.0)) {
            trial.run(Command.MOVE_TO, target, 2 * ramp + 0.05 + settling);
        }
        for (double target : List.of(2 * distance, -0.9 * distance)) {
            trial.run(Command.MOVE_TO, target, ramp + 0.01);
            trial.run(Command.QUICK_STOP, 1, ramp + 0.1 + settling);
            trial.run(Command.ENABLE, 1, 0.01);
        }
        trial.run(Command.HOME, 0, 0);
        Controller controller = trial.simulation.controller();
        while (controller.cascade.motion.isHoming() && trial.simulation.time() < 300) {
            trial.advance(0.1);
        }
        trial.advance(settling);

        assertThat(controller.fault()).as("%s", drive).isEqualTo(Fault.NONE);
        assertThat(controller.cascade.motion.isHomed()).as("%s", drive).isTrue();
        assertThat(trial.greatestError)
                .as("%s", drive)
                .isLessThan(controller.settings().get(Protection.FOLLOWING_ERROR));
    }

    private static final class Trial {
        final Simulation simulation;
        double greatestError;

        Trial(Drive drive) {
            simulation = new Simulation(drive);
        }

        void run(Command command, double value, double time) {
            assertThat(simulation.command(command, value).isAccepted())
                    .as("%s", command)
                    .isTrue();
            advance(time);
        }

        void advance(double time) {
            for (long step = simulation.stepsIn(time); step > 0; step--) {
                simulation.step();
                greatestError = Math.max(greatestError, Math.abs(simulation.controller().cascade.error));
            }
        }
    }
}
