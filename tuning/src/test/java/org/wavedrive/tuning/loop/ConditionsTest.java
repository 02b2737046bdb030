package org.wavedrive.tuning.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.loop.Linearisation.OperatingPoint;
import org.wavedrive.tuning.loop.Margins.Crossover;

/** Several crossovers, both directions of power flow, and open backlash. */
class ConditionsTest {
    private static Linearisation linear(Drive drive) {
        return Linearisation.of(drive, OptionalDouble.empty());
    }

    private static OperatingPoint backDriven(Linearisation linear) {
        return linear.points().stream()
                .filter(point -> point.condition().isBackDriven())
                .findFirst()
                .orElseThrow();
    }

    /** The default gain of 1/4 per sample of 50 us crosses over at 796 Hz. */
    @Test
    void theCurrentLoopCrossesOverAboveAGearsResonance() throws BadInputException {
        Margins current = linear(Axes.read("geared-dc")).current();

        assertThat(current.crossover()).isCloseTo(0.25 / 50e-6 / (2 * Math.PI), withinPercentage(3));
        assertThat(current.crossovers()).hasSize(3);
        assertThat(current.bandwidth()).isGreaterThan(current.crossover());
    }

    @Test
    void aTunedBeltShowsAllThreeCrossoversAndTheWorstMargin() throws BadInputException {
        Margins margins = linear(Axes.read(
                        "belt",
                        "control.speed_window=750 us",
                        "control.current_kp=0.03866 V/A",
                        "control.current_ki=110.1 V/(A*s)",
                        "control.velocity_kp=2.595 A*s/rad",
                        "control.velocity_ki=185.9 A/rad"))
                .velocity();

        // The last of these is known to two digits only.
        List<Double> expected = List.of(20.2, 24.4, 130.0);
        assertThat(margins.crossovers())
                .zipSatisfy(
                        expected,
                        (found, hertz) -> assertThat(found.frequency())
                                .isCloseTo(hertz, withinPercentage(hertz < 100 ? 0.5 : 2)));
        assertThat(margins.crossovers()).extracting(Crossover::phaseMargin).allMatch(each -> each >= margins.phase());
    }

    /** With the higher damping the closed loop does not dip to -3 dB at the antiresonance, but the load still stops following there. */
    @Test
    void theBandwidthDoesNotDependOnTheDepthOfADip() throws BadInputException {
        for (String damping : List.of("0.0001", "0.006")) {
            Drive drive = Samples.drive(
                    Samples.TWO_MASSES,
                    "coupling.stiffness=4 Nm/rad",
                    "coupling.damping=" + damping + " Nm*s/rad",
                    "control.bandwidth=100 Hz");
            assertThat(linear(drive).velocity().bandwidth())
                    .isCloseTo(Math.sqrt(4 / 1e-4) / (2 * Math.PI), withinPercentage(10));
        }
    }

    /**
     * With an ideal current loop, the lowering hoist has the characteristic polynomial {@code (Jm s^2 + kt kp s + kt ki)(J s^2 + c s +
     * k) + e J s^2 (c s + k)/50^2}, with the back efficiency e = -0.5. The heaviest load makes the plant itself unstable.
     */
    @ParameterizedTest
    @CsvSource({
        "0.1, 1, 0.2357, 6.667, false",
        "0.1, 1, 0.6649, 53.05, false",
        "0.1, 1, 0.01, 0.01, true",
        "0.1, 12, 0.2357, 6.667, true",
        "0.01, 1, 0.2357, 6.667, true",
        "0.5, 1, 0.2357, 6.667, false",
        "0.5, 1, 0.01, 0.01, false",
        "0.5, 60, 0.8, 5, true"
    })
    void loweringIsStableWhereItsPolynomialIs(double inertia, double damping, double kp, double ki, boolean stable)
            throws BadInputException {
        double coupling = -0.5 * inertia / 2500;
        double[] motor = {0.06 * ki, 0.06 * kp, 6e-5};
        double[] load = {8000, damping, inertia};
        double[] polynomial = {0, 0, coupling * 8000, coupling * damping, 0};
        for (int i = 0; i < 9; i++) {
            polynomial[i / 3 + i % 3] += motor[i / 3] * load[i % 3];
        }
        assertThat(Stream.of(new LaguerreSolver().solveAllComplex(polynomial, 0))
                        .allMatch(root -> root.getReal() < 0))
                .isEqualTo(stable);

        Linearisation linear = linear(Axes.read(
                "worm-hoist",
                "load.inertia=" + inertia + " kg*m^2",
                "worm.damping=" + damping + " Nm*s/rad",
                "control.speed_window=250 us",
                "control.velocity_kp=" + kp + " A*s/rad",
                "control.velocity_ki=" + ki + " A/rad"));
        assertThat(linear.motoring().velocity().stable()).isTrue();
        assertThat(backDriven(linear).velocity().stable()).isEqualTo(stable);
    }

    @Test
    void aHoistThatOscillatesOnlyWhileLoweringIsUnstable() throws BadInputException {
        Drive hoist = Axes.read("worm-hoist");
        BodeAnalysis.Result bode = BodeAnalysis.run(hoist, new BodeAnalysis.Options());

        assertThat(Axes.torqueSwing(hoist, 0.5)).isLessThan(1);
        assertThat(Axes.torqueSwing(hoist, -0.5)).isGreaterThan(10);
        assertThat(bode.isStable()).isFalse();
        assertThat(bode.velocityLoop().stable()).isFalse();
        assertThat(bode.instability()).contains("while back-driven");
    }

    /** Behind open backlash the motor is alone, and {@code kt (kp + ki/s)/(J s)} has a gain of 1 at the crossover. */
    @Test
    void openBacklashLeavesTheMotorAlone() throws BadInputException {
        Linearisation linear = linear(Axes.read("geared-dc"));
        OperatingPoint open = linear.points().get(linear.points().size() - 1);
        double omega = 2 * Math.PI * open.velocity().crossover();
        double regulator = Math.hypot(
                linear.control().get(Control.VELOCITY_KP), linear.control().get(Control.VELOCITY_KI) / omega);

        assertThat(open.condition().openStage()).hasValue(0);
        assertThat(0.0292 * regulator / (79.9e-7 * omega)).isCloseTo(1, within(0.05));
    }

    @Test
    void aGainThatOnlyTheLoadKeepsStableIsUnstable() throws BadInputException {
        Linearisation linear = linear(Axes.read(
                "geared-dc",
                "load.inertia=0.3 kg*m^2",
                "spur.damping=3000 Nm*s/rad",
                "control.speed_window=250 us",
                "control.velocity_kp=2 A*s/rad"));

        assertThat(linear.motoring().velocity().stable()).isTrue();
        assertThat(linear.stable()).isFalse();
    }

    @Test
    void aLongSpeedWindowIsNoResonance() throws BadInputException {
        Linearisation linear = linear(Axes.read("geared-dc", "control.speed_window=12 ms"));

        assertThat(linear.motoring().resonances()).hasSize(1);
        assertThat(linear.motoring().antiresonances())
                .singleElement()
                .satisfies(hertz ->
                        assertThat(hertz).isCloseTo(Math.sqrt(500 / 0.03) / (2 * Math.PI), withinPercentage(1)));
    }

    /** 3 % of critical damping is {@code 0.06 sqrt(70 N/mm * 4 kg)}, or 32 N s/m. */
    @Test
    void aBeltWithoutDampingIsMeasuredAndGetsAPlausibleValue() throws BadInputException {
        BodeAnalysis.Result bode =
                BodeAnalysis.run(Samples.drive("belt-axis", "belt.damping="), new BodeAnalysis.Options());

        assertThat(bode.isStable()).isTrue();
        assertThat(bode.chirps().get(0).velocity().phase())
                .isCloseTo(bode.velocityLoop().phase(), within(Math.toRadians(2)));
        assertThat(bode.warnings()).singleElement().asString().contains("belt.damping = \"32 N*s/m\"");
    }
}
