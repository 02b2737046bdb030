package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.ARCSEC;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.steppingWave;
import static org.wavedrive.core.Drives.wave;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.ErrorPoint;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;

class KinematicsTest {
    private static Plant turning(double speed, Section load, Section... stages) {
        Plant plant = new Plant(drive(motor(), load, stages));
        plant.imposeSpeed(speed, speed);
        return plant;
    }

    @ParameterizedTest
    @CsvSource({"rigid, 100", "flex, 101"})
    void theFixedSplineSetsTheRatio(String fixed, double ratio) {
        Plant plant = turning(100, inertia(0), wave(200, 202).with(Wave.FIXED, fixed));
        advance(plant, 1);
        assertThat(plant.outputPosition()).isCloseTo(100 / ratio, within(1e-10));
    }

    @Test
    void ordersTwoAndTwoPointOhTwoBeatOverAWholeOutputTurn() {
        List<Section> error = List.of(
                Harmonic.of(2, 20 * ARCSEC, 0.3), Harmonic.of(2.02, 10 * ARCSEC, 1), Harmonic.of(6, 5 * ARCSEC, 2));
        Plant plant = turning(100, inertia(0.01), wave(200, 202).with(Stage.ERROR, error));
        double worst = 0;
        while (plant.outputPosition() < 2 * Math.PI) {
            plant.step();
            double a = plant.position(0);
            double expected =
                    ARCSEC * (20 * Math.sin(2 * a + 0.3) + 10 * Math.sin(2.02 * a + 1) + 5 * Math.sin(6 * a + 2));
            worst = Math.max(worst, Math.abs(plant.outputPosition() - a / 100 - expected));
        }
        assertThat(worst).isLessThan(0.001 * 5 * ARCSEC);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.013, 1, 2.032, 200, 9999.5})
    void aTableIsWithinAThousandthOfItsSineAlsoAfterDays(double order) {
        Curve curve = Curve.ofHarmonics(List.of(Harmonic.of(order, 1e-4, 0.7), Harmonic.of(1, 0, 0)));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            double angle = (i % 2 == 0 ? 10 : 1e7) * random.nextDouble(-1, 1);
            assertThat(curve.evaluate(angle)).isCloseTo(1e-4 * Math.sin(order * angle + 0.7), within(1e-7));
            assertThat(curve.slope()).isCloseTo(1e-4 * order * Math.cos(order * angle + 0.7), within(1e-7 * order));
        }
    }

    @Test
    void theKinematicErrorsSlopeModulatesTheInputTorque() {
        Plant plant = turning(1, inertia(0), wave(200, 202).with(Stage.ERROR, List.of(Harmonic.of(2, 1e-3, 0))));
        plant.setLoad(-50);
        for (int i = 0; i < 30; i++) {
            advance(plant, 0.1);
            assertThat(plant.motorTorque())
                    .isCloseTo(50 * (0.01 + 2e-3 * Math.cos(2 * plant.position(0))), within(2e-4));
        }
    }

    /** At resonance a base motion of amplitude e gives {@code e sqrt(1 + 1/(2 zeta)^2)}. */
    @Test
    void theKinematicErrorExcitesTheResonance() {
        double omega = Math.sqrt(1e4 / 0.1);
        Plant plant = turning(
                omega / 2,
                inertia(0.1),
                elastic(wave(200, 202), 1e4, 2 * 0.05 * 0.1 * omega)
                        .with(Stage.ERROR, List.of(Harmonic.of(2, 1e-4, 0))));
        advance(plant, 1);
        double peak = 0;
        for (int step = 0; step < 2000; step++) {
            plant.step();
            peak = Math.max(peak, plant.outputPosition() - plant.position(0) / 100);
        }
        assertThat(peak).isCloseTo(1e-4 * Math.sqrt(101), withinPercentage(0.2));
    }

    @Test
    void aLeadErrorIsASlopePlusHarmonicsPlusATable() {
        Section screw = screw(0.004)
                .with(Screw.LEAD_ERROR_SLOPE, 1e-4)
                .with(Stage.ERROR, List.of(Harmonic.of(1, 2e-6, 0)))
                .with(
                        Screw.LEAD_ERROR,
                        List.of(ErrorPoint.of(0, 0), ErrorPoint.of(0.01, 8e-6), ErrorPoint.of(0.02, -4e-6)));
        Plant plant = turning(2 * Math.PI, mass(1), screw);
        advance(plant, 1.25);
        assertThat(plant.outputPosition()).isCloseTo(0.005 * 1.0001 + 2e-6 + 4e-6, within(1e-9));
        advance(plant, 2.5);
        assertThat(plant.outputPosition()).isCloseTo(0.015 * 1.0001 - 2e-6 + 2e-6, within(1e-9));
        advance(plant, 3.25);
        assertThat(plant.outputPosition()).isCloseTo(0.028 * 1.0001 - 4e-6, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5, 20, 45, 80})
    void aStepIsOneToothPitchForAnyWidthOfTheMeshZone(double zone) {
        Plant plant = turning(10 * Math.PI, inertia(1e-4), steppingWave(zone));
        advance(plant, 0.7);
        assertThat(plant.outputPosition()).isCloseTo(7 * 2 * Math.PI / 250, within(1e-9));
    }

    @Test
    void theSteppingSlopeIsASquareWaveConvolvedWithARaisedCosine() {
        Curve law = Curve.nominal(
                drive(motor(), inertia(0), steppingWave(20)).links().get(0));
        double width = Math.toRadians(20);
        for (double angle = -4; angle < 4; angle += 0.037) {
            double engaged = 0;
            for (int i = 0; i < 20_000; i++) {
                double offset = width * ((i + 0.5) / 10_000 - 1);
                engaged += Math.abs(Math.sin(angle + offset)) > Math.sqrt(0.5)
                        ? (1 + Math.cos(Math.PI * offset / width)) / 20_000
                        : 0;
            }
            law.evaluate(angle);
            assertThat(law.slope()).isCloseTo(engaged * 4 / 250, within(2e-4 * 4 / 250));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void inADwellTheLoadCannotTurnTheWaveGenerator(boolean rigid) {
        Plant plant =
                new Plant(drive(motor(), inertia(1e-4), rigid ? steppingWave(20) : elastic(steppingWave(20), 1e4, 1)));
        plant.imposeSpeed(1, 1);
        advance(plant, 0.4);
        plant.imposeSpeed(0, 0);
        plant.disable();
        assertThat(plant.outputPosition()).isZero();
        double angle = plant.position(0);
        plant.setLoad(-20);
        advance(plant, 1);
        assertThat(plant.position(0)).isEqualTo(angle);
    }
}
