package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.ARCMIN;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.coupling;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.wave;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;

class SpringTest {
    private static final Section SIZE_25 = wave(200, 202)
            .with(Stage.STIFFNESS, List.of(3.1e4, 5e4, 5.7e4))
            .with(Stage.STIFFNESS_BREAKS, List.of(14.0, 48.0))
            .with(Stage.DAMPING, 30.0);

    private static Plant held(Section load, Section... stages) {
        Plant plant = new Plant(drive(motor(), load, stages));
        plant.imposeSpeed(0, 0);
        return plant;
    }

    /** Ramps the load to a value in a time, lets it settle, and returns the output's position. */
    private static double loadTo(Plant plant, double load, double time) {
        double start = plant.load();
        int steps = (int) (time / 50e-6);
        for (int i = 1; i <= steps; i++) {
            plant.setLoad(start + (load - start) * i / steps);
            plant.step();
        }
        advance(plant, 0.2);
        return plant.outputPosition();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void theThreeStiffnessSegmentsGiveTheCatalogueDeflection(double inertia) {
        Plant plant = held(inertia(inertia), SIZE_25);
        assertThat(loadTo(plant, 10, 0.1)).isCloseTo(10 / 3.1e4, within(1e-12));
        assertThat(loadTo(plant, 30, 0.1)).isCloseTo(14 / 3.1e4 + 16 / 5e4, within(1e-12));
        assertThat(loadTo(plant, -87, 0.1)).isCloseTo(-(14 / 3.1e4 + 34 / 5e4 + 39 / 5.7e4), within(1e-12));
    }

    @Test
    void lostMotionIsTheBacklashOfAllStagesPlusTheirDeflection() {
        Plant plant = held(
                mass(0.5),
                elastic(spur(20, 100), 200, 0.05).with(Stage.BACKLASH, 0.01).with(Stage.OUTPUT_INERTIA, 1e-5),
                elastic(screw(0.004), 80e6, 5000).with(Stage.BACKLASH, 10e-6));
        double perRadian = 0.004 / (2 * Math.PI);
        double expected = 10e-6 + 0.01 * perRadian + 2 * 50 * (1 / 80e6 + perRadian * perRadian / 200);
        assertThat(loadTo(plant, 50, 0.2) - loadTo(plant, -50, 0.2)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void theOutputRestsWhileAReversingMotorCrossesTheBacklash() {
        Plant plant = new Plant(drive(
                motor(),
                inertia(1e-6).with(Load.COULOMB_FRICTION, 0.01),
                elastic(coupling(), 1000, 0.05).with(Stage.BACKLASH, 0.02)));
        plant.imposeSpeed(1, 1);
        advance(plant, 3);
        double before = plant.outputPosition();
        assertThat(before).isCloseTo(3 - 0.01 - 1e-5, within(1e-9));
        plant.imposeSpeed(-1, -1);
        advance(plant, 0.019);
        assertThat(plant.effort(0)).isZero();
        assertThat(plant.outputPosition()).isCloseTo(before, within(1e-4));
        advance(plant, 0.981);
        assertThat(plant.outputPosition()).isCloseTo(2 + 0.01 + 1e-5, within(1e-9));
    }

    @Test
    void aHeavilyDampedContactNeverPullsAndNeverJumps() {
        Plant plant = held(inertia(1e-3), elastic(coupling(), 100, 5).with(Stage.BACKLASH, 0.2));
        plant.placeLoad(0.3);
        for (int step = 0; step < 10_000; step++) {
            plant.step();
            double spring = 100 * Math.signum(plant.twist(0)) * Math.max(0, Math.abs(plant.twist(0)) - 0.1);
            assertThat(plant.effort(0)).isBetween(Math.min(0, 2 * spring) - 1e-9, Math.max(0, 2 * spring) + 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"300, 0.01", "499, 0.01", "499, 0", "20, 0.05"})
    void aModeKeepsItsFrequencyAndItsDamping(double hertz, double ratio) {
        double omega = 2 * Math.PI * hertz;
        double reduced = 1.7e-6 * 3e-6 / (1.7e-6 + 3e-6);
        Drive drive = drive(
                motor(), inertia(3e-6), elastic(coupling(), reduced * omega * omega, 2 * ratio * reduced * omega));
        Plant plant = new Plant(drive);
        plant.placeLoad(0.01);
        List<Double> times = new ArrayList<>();
        List<Double> speeds = new ArrayList<>();
        for (int step = 1; times.size() < 21; step++) {
            double twist = plant.twist(0);
            plant.step();
            if (twist < 0 && plant.twist(0) >= 0) {
                times.add((step - plant.twist(0) / (plant.twist(0) - twist)) * 50e-6);
                speeds.add(Math.hypot(plant.velocity(0) - plant.velocity(1), omega * plant.twist(0)));
            }
        }
        double measured = 20 / (times.get(20) - times.get(0));
        assertThat(measured).isCloseTo(hertz * Math.sqrt(1 - ratio * ratio), withinPercentage(1));
        assertThat(Math.log(speeds.get(0) / speeds.get(20)) / (20 * 2 * Math.PI))
                .isCloseTo(ratio, within(0.0002));
        assertThat(Modes.free(drive))
                .singleElement()
                .satisfies(mode -> assertThat(mode).isCloseTo(hertz, withinPercentage(1e-9)));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0", "2, 0", "2, 0.001"})
    void hysteresisOpensTheLoopToItsWidthAtAnyRate(double time, double backlash) {
        Plant plant = held(
                inertia(1e-4).with(Load.VISCOUS_FRICTION, 20.0),
                SIZE_25.with(Stage.HYSTERESIS, ARCMIN).with(Stage.DAMPING, 0.0).with(Stage.BACKLASH, backlash));
        loadTo(plant, 87, time);
        double upper = loadTo(plant, 1e-3, time);
        loadTo(plant, -87, time);
        double lower = loadTo(plant, -1e-3, time);
        assertThat(upper - lower).isCloseTo(ARCMIN + backlash, within(0.001 * ARCMIN));
    }

    @Test
    void pastTheSkipTorqueTheTeethSkipAndThePositionIsLost() {
        Plant plant = held(inertia(1), SIZE_25.with(Wave.SKIP_TORQUE, 500.0).with(Stage.DAMPING, 300.0));
        loadTo(plant, 495, 1);
        assertThat(plant.hasSkipped(0)).isFalse();
        loadTo(plant, 510, 0.1);
        assertThat(loadTo(plant, 0, 1)).isGreaterThan(1e-3);
        assertThat(plant.hasSkipped(0)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void anEndStopDeflectsAccordingToItsStiffness(double direction) {
        Plant plant = new Plant(drive(
                motor(),
                mass(1).with(Load.TRAVEL, List.of(-0.001, 0.003)).with(Load.STOP_STIFFNESS, 1e6),
                screw(0.01)));
        plant.setLoad(direction * 50);
        advance(plant, 1);
        assertThat(plant.outputPosition()).isCloseTo(direction > 0 ? 0.003 + 50e-6 : -0.001 - 50e-6, within(1e-12));
        assertThat(plant.endStopEffort()).isCloseTo(direction * 50, within(1e-6));
    }
}
