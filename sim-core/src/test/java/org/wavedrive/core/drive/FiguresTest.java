package org.wavedrive.core.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.coupling;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.positioner;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.thread;
import static org.wavedrive.core.Drives.withStep;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.plant.Plant;

class FiguresTest {
    @Test
    void thePositionerHasItsReconstructedFigures() {
        Drive drive = positioner();
        Figures figures = new Figures(drive);
        assertThat(figures.ratio()).isCloseTo(5.9 * 62.5, within(1e-9));
        assertThat(drive.stepLength()).isCloseTo(16e-6, within(1e-18));
        assertThat(25 * drive.anglePerStep() * 30 / Math.PI).isCloseTo(4425, within(1e-9));
        assertThat(figures.selfLockingStages()).containsExactly("screw");
        assertThat(figures.reflectedInertia())
                .isCloseTo(
                        1.7e-6
                                + (6e-6 + (3e-5 + 0.5 * Math.pow(0.004 / (2 * Math.PI), 2)) / (62.5 * 62.5))
                                        / (5.9 * 5.9),
                        withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.999, true", "1.001, false"})
    void theStallForceIsWhereTheSimulatedDriveStalls(double fraction, boolean moves) {
        Drive drive = drive(
                motor().with(Motor.COULOMB_FRICTION, 1e-3),
                mass(1).with(Load.COULOMB_FRICTION, 5.0),
                spur(20, 60).with(Stage.EFFICIENCY, 0.9),
                thread(0.12).with(Stage.NO_LOAD_TORQUE, 0.01));
        Plant plant = new Plant(drive);
        plant.setLoad(-fraction * new Figures(drive).stallEffort());
        plant.applyVoltage(27);
        advance(plant, 0.05);
        assertThat(plant.outputPosition() > 0).isEqualTo(moves);
    }

    @Test
    void springsAroundABodyWithoutInertiaActInSeries() {
        Drive drive = drive(motor(), inertia(0.01), elastic(spur(20, 40), 10, 0), elastic(spur(20, 100), 500, 0));
        double series = 1 / (1 / (10.0 * 25) + 1 / 500.0);
        assertThat(Modes.motorHeld(drive).get(0))
                .isCloseTo(Math.sqrt(series / 0.01) / (2 * Math.PI), withinPercentage(1e-9));
        assertThat(Modes.free(drive)).hasSize(1);
        assertThat(Modes.free(drive).get(0))
                .isCloseTo(Math.sqrt(series * (1 / 0.01 + 1 / 1.7e-4)) / (2 * Math.PI), withinPercentage(1e-9));
    }

    @Test
    void aResonanceTooFastForTheTimeStepGivesAWarning() {
        Drive drive =
                drive(motor(), inertia(1.7e-6), elastic(coupling(), 0.85e-6 * Math.pow(2 * Math.PI * 8000, 2), 0));
        assertThat(Warnings.about(drive)).singleElement().asString().contains("8000 Hz", "simulation.step");
        assertThat(Warnings.about(withStep(drive, 5e-6))).isEmpty();
    }
}
