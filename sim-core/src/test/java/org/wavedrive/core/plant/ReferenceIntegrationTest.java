package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wavedrive.core.Drives.ARCSEC;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.wave;
import static org.wavedrive.core.Drives.withStep;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stage;

/** Compares the fixed-step solver with an adaptive integration of the same equations, which are written out here. */
class ReferenceIntegrationTest {
    private static final double PER_RADIAN = 0.004 / (2 * Math.PI);
    private static final double ERROR = 60 * ARCSEC;

    private static final Drive DRIVE = drive(
            motor().with(Motor.VISCOUS_FRICTION, 1e-6),
            mass(200).with(Load.VISCOUS_FRICTION, 500.0),
            elastic(spur(20, 118), 20, 0.002).with(Stage.BACKLASH, 0.02),
            elastic(wave(200, 202), 300, 0.05)
                    .with(Stage.INPUT_INERTIA, 2e-5)
                    .with(Stage.OUTPUT_INERTIA, 3e-4)
                    .with(Stage.ERROR, List.of(Harmonic.of(2, ERROR, 0))),
            elastic(screw(0.004), 80e6, 2e4).with(Stage.BACKLASH, 2e-6));

    private static double contact(double twist, double rate, double stiffness, double damping, double backlash) {
        double spring = stiffness * Math.signum(twist) * Math.max(0, Math.abs(twist) - backlash / 2);
        return spring + Math.max(-Math.abs(spring), Math.min(Math.abs(spring), damping * rate));
    }

    /** The state is the current, four positions and four velocities. */
    private static Ode equations(double voltage) {
        return new Ode(9, (y, rate) -> {
            double slope = 0.01 + 2 * ERROR * Math.cos(2 * y[2]);
            double spur = contact(y[1] / 5.9 - y[2], y[5] / 5.9 - y[6], 20, 0.002, 0.02);
            double wave = 300 * (y[2] / 100 + ERROR * Math.sin(2 * y[2]) - y[3]) + 0.05 * (slope * y[6] - y[7]);
            double screw = contact(PER_RADIAN * y[3] - y[4], PER_RADIAN * y[7] - y[8], 80e6, 2e4, 2e-6);
            rate[0] = (voltage - 24 * y[0] - 0.045 * y[5]) / 2e-3;
            System.arraycopy(y, 5, rate, 1, 4);
            rate[5] = (0.045 * y[0] - 1e-6 * y[5] - spur / 5.9) / 1.7e-6;
            rate[6] = (spur - slope * wave) / 2e-5;
            rate[7] = (wave - PER_RADIAN * screw) / 3e-4;
            rate[8] = (screw - 500 * y[8] - 100) / 200;
        });
    }

    /**
     * Returns the largest errors in current, motor speed, output position and output velocity, relative to their
     * ranges.
     */
    private static double worstError(double step) {
        Plant plant = new Plant(withStep(DRIVE, step));
        plant.setLoad(-100);
        double[] y = new double[9];
        double[] errors = new double[4];
        double[] ranges = new double[4];
        for (int millisecond = 0; millisecond < 200; millisecond++) {
            double voltage = millisecond < 100 ? 20 : -20;
            new DormandPrince853Integrator(1e-14, 2e-5, 1e-13, 1e-10).integrate(equations(voltage), 0, y, 1e-3, y);
            plant.applyVoltage(voltage);
            advance(plant, 1e-3);
            double[] ours = {plant.current(), plant.velocity(0), plant.outputPosition(), plant.outputVelocity()};
            double[] theirs = {y[0], y[5], y[4], y[8]};
            for (int i = 0; i < 4; i++) {
                errors[i] = Math.max(errors[i], Math.abs(ours[i] - theirs[i]));
                ranges[i] = Math.max(ranges[i], Math.abs(theirs[i]));
            }
        }
        return IntStream.range(0, 4)
                .mapToDouble(i -> errors[i] / ranges[i])
                .max()
                .orElseThrow();
    }

    @Test
    void aChainWithBacklashAndErrorAgreesAndConverges() {
        double usual = worstError(50e-6);
        double fine = worstError(5e-6);
        System.out.println("Against Dormand-Prince, share of range: " + usual + " at 50 us, " + fine + " at 5 us");
        assertThat(usual).isLessThan(0.0004);
        assertThat(fine).isLessThan(usual / 20).isLessThan(0.00001);
    }
}
