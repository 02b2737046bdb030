package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.pmsm;

import java.util.List;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Section;

class PmsmTest {
    /** The dq equations with saliency and cogging, integrated independently. The state is id, iq, speed and angle. */
    @Test
    void aVoltageStepAgreesWithAnAccurateNumericalIntegration() {
        double ld = 0.25e-3;
        double lq = 0.4e-3;
        Section cogging = Harmonic.OF_TORQUE.empty().with(Harmonic.ORDER, 12.0).with(Harmonic.TORQUE_AMPLITUDE, 0.02);
        Plant plant =
                new Plant(drive(pmsm().with(Motor.D_INDUCTANCE, ld).with(Motor.COGGING, List.of(cogging)), inertia(0)));
        plant.applyVoltage(10);
        plant.setLoad(-0.3);
        Ode equations = new Ode(4, (y, rate) -> {
            rate[0] = (-0.3 * y[0] + 5 * y[2] * lq * y[1]) / ld;
            rate[1] = (10 - 0.3 * y[1] - 5 * y[2] * ld * y[0] - 0.1 / 1.5 * y[2]) / lq;
            rate[2] = (0.1 * y[1] + 1.5 * 5 * (ld - lq) * y[0] * y[1] + 0.02 * Math.sin(12 * y[3]) - 0.3) / 5e-5;
            rate[3] = y[2];
        });
        double[] y = new double[4];
        for (int i = 0; i < 30; i++) {
            new DormandPrince853Integrator(1e-12, 1e-4, 1e-10, 1e-10).integrate(equations, 0, y, 1e-3, y);
            advance(plant, 1e-3);
            assertThat(plant.fieldCurrent()).isCloseTo(y[0], within(0.005 * 10 / 0.3));
            assertThat(plant.current()).isCloseTo(y[1], within(0.005 * 10 / 0.3));
            assertThat(plant.velocity(0)).isCloseTo(y[2], within(0.005 * 150));
        }
    }

    @Test
    void theInverterGivesTheSupplyOverRootThree() {
        Plant plant = new Plant(drive(pmsm(), inertia(0)));
        plant.applyVoltage(1000);
        advance(plant, 0.5);
        assertThat(plant.velocity(0)).isCloseTo(27 / Math.sqrt(3) / (0.1 / 1.5), withinPercentage(1e-4));
    }

    @Test
    void aFixedStatorVectorAlignsTheRotor() {
        Plant plant = new Plant(drive(pmsm(), inertia(0)));
        plant.applyStatorVoltage(0, 1);
        advance(plant, 1);
        assertThat(plant.position(0)).isCloseTo(Math.PI / 2 / 5, within(1e-6));
        assertThat(plant.fieldCurrent()).isCloseTo(1 / 0.3, within(1e-6));
    }

    @Test
    void electricalPowerIsShaftPowerPlusCopperLoss() {
        Plant plant = new Plant(drive(pmsm(), inertia(0)));
        plant.applyVoltage(10);
        plant.setLoad(-0.4);
        advance(plant, 0.5);
        double loss = 1.5 * 0.3 * (Math.pow(plant.current(), 2) + Math.pow(plant.fieldCurrent(), 2));
        assertThat(plant.electricalPower()).isCloseTo(0.4 * plant.velocity(0) + loss, withinPercentage(1e-6));
    }
}
