package org.wavedrive.tuning.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.loop.TuneAnalysis.Change;
import org.wavedrive.tuning.loop.TuneAnalysis.Options;
import org.wavedrive.tuning.loop.TuneAnalysis.Result;
import org.wavedrive.tuning.loop.TuneAnalysis.Setting;

class NeverWorseTest {
    private static Result tuned(Drive drive, Options options) throws BadInputException {
        return TuneAnalysis.run(drive, options).filter(Result::isProven).orElseThrow();
    }

    /** Returns the time in s that a jammed motor takes to reach 90 % of a step of torque. */
    private static double riseTime(Drive drive) {
        Simulation simulation = new Simulation(drive);
        simulation.plant().setJammed(true);
        simulation.command(Command.TORQUE, 0.03);
        while (simulation.plant().motorTorque() < 0.027 && simulation.time() < 0.06) {
            simulation.step();
        }
        return simulation.time();
    }

    @Test
    void aGearedMotorsTorqueRisesNoSlowerAndItsLargeChangesAreExplained() throws BadInputException {
        Drive drive = Axes.read("geared-dc");
        Result result = tuned(drive, new Options());

        assertThat(riseTime(result.drive()))
                .isLessThanOrEqualTo(riseTime(drive))
                .isLessThan(1e-3);
        assertThat(result.after().linear().current().bandwidth())
                .isGreaterThan(result.before().linear().current().bandwidth());
        assertThat(result.changes()).extracting(Change::key).contains(Control.VELOCITY_KP, Control.POSITION_KP);
        assertThat(result.changes()).extracting(Change::key).doesNotContain(Control.ACCELERATION_FEEDFORWARD);
    }

    /** Returns how far an axis with a load in kg still swings a second after a move, in m. */
    private static double swingAtRest(Drive drive, double mass) {
        Simulation simulation = new Simulation(drive.with(Drive.LOAD, Load.MASS, mass));
        simulation.command(Command.MOVE_BY, 0.2);
        simulation.advance(1.2);
        Tally position = new Tally();
        for (long step = simulation.stepsIn(0.2); step > 0; step--) {
            simulation.step();
            position.add(simulation.feedback().motorAngle * drive.meanSlope());
        }
        return position.range();
    }

    @Test
    void theHeaviestLoadOfTheRangeComesToRest() throws BadInputException {
        Drive drive = Axes.read(
                "linear-motor",
                "control.velocity_kp=193.3 A*s/m",
                "control.velocity_ki=59020 A/m",
                "control.position_kp=210.1 1/s",
                "control.speed_window=250 us",
                "control.acceleration_feedforward=0.1266 A*s^2/m",
                "control.max_jerk=2009 m/s^3");
        Result result = tuned(drive, new Options().load(3, 10));

        assertThat(swingAtRest(drive, 10)).isGreaterThan(15e-6);
        assertThat(result.before().isCalm()).isFalse();
        assertThat(result.addedLimits()).extracting(Change::key).containsExactly(Control.POSITION_WINDOW);
        assertThat(swingAtRest(result.drive(), 10)).isLessThan(2e-6);
    }

    @Test
    void unstableGainsSetNeitherTheJerkNorThePeakCurrent() throws BadInputException {
        Result result = tuned(
                Axes.read("geared-dc", "control.velocity_kp=2 A*s/rad", "control.position_kp=300 1/s"), new Options());
        double jerk =
                ControllerConfig.of(Axes.read("geared-dc")).get(Drive.CONTROL).get(Control.MAX_JERK);

        assertThat(result.before().nominal().stable()).isFalse();
        assertThat(result.after().control().get(Control.MAX_JERK)).isCloseTo(jerk, withinPercentage(0.001));
        assertThat(result.after().trial().peakCurrent()).isLessThan(0.95);
    }

    @Test
    void aRefusalNamesTheNoiseIfThatIsTheCause() throws BadInputException {
        Drive drive = Axes.read("geared-dc", "sensors.encoder_counts=64");
        Options quiet = new Options().noise(0.001);

        assertThat(TuneAnalysis.explainFailure(drive, quiet, TuneAnalysis.run(drive, quiet)))
                .contains("The limit on noise is too low", "only 0.1 %");
    }

    @Test
    void aDualLoopGetsAStifferVelocityLoopWithoutLosingPositionGain() throws BadInputException {
        Result result = tuned(Axes.read("belt", "sensors.scale_resolution=5 um"), new Options());

        assertThat(result.after().trial().disturbanceError())
                .isLessThan(result.before().trial().disturbanceError() / 2);
    }

    @Test
    void aHoistThatNoGainsCanLowerIsRefusedWithTheCause() throws BadInputException {
        Drive hoist = Axes.read("worm-hoist");
        Optional<Result> result = TuneAnalysis.run(hoist, new Options());

        assertThat(result.filter(Result::isProven)).isEmpty();
        assertThat(TuneAnalysis.explainFailure(hoist, new Options(), result))
                .contains("No gains", "self-locking stage 'worm'", "lowering", "Even the lowest gains");
    }

    @Test
    void aHoistThatCanBeTunedLowersCalmly() throws BadInputException {
        Drive hoist = Axes.read("worm-hoist", "load.inertia=0.01 kg*m^2", "worm.damping=0.5 Nm*s/rad");

        assertThat(Axes.torqueSwing(tuned(hoist, new Options()).drive(), -0.5)).isLessThan(1);
    }

    /** On this geared axis the highest gains drive the current to its limit, and lower ones make the load ring in its backlash. */
    @Test
    void gainsThatCannotBeBetteredStay() throws BadInputException {
        Drive drive = Samples.drive(RandomAxis.text(40));
        Result result = tuned(drive, new Options());

        assertThat(result.keepsGivenGains()).isTrue();
        assertThat(result.drive()).isEqualTo(drive);
        assertThat(result.changes()).isEmpty();
    }

    @Test
    void aStifferSettingGivesLessErrorAndMoreNoise() throws BadInputException {
        Drive drive = Samples.drive("emps");
        Result soft = tuned(drive, new Options().setting(Setting.SOFT));
        Result stiff = tuned(drive, new Options().setting(Setting.STIFF));

        assertThat(Math.toDegrees(soft.after().measured().phase())).isGreaterThanOrEqualTo(60);
        assertThat(Math.toDegrees(stiff.after().measured().phase())).isBetween(35.0, 45.0);
        assertThat(stiff.after().trial().rmsError())
                .isLessThan(soft.after().trial().rmsError());
        assertThat(stiff.after().trial().movingNoise())
                .isGreaterThan(soft.after().trial().movingNoise());
    }
}
