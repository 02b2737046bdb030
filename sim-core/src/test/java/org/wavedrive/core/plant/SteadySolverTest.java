package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Drives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;

/**
 * Compares the steady solver with the full solver, which eliminates in another order and checks every contact in each
 * step.
 */
class SteadySolverTest {
    private static final int STEPS = 4000;

    /**
     * The fraction of steady steps, and the largest difference between the two copies relative to the rotor's travel.
     */
    private record Outcome(double steady, double gap) {}

    /** Drives two copies back and forth, through rest and against a load. */
    private static Outcome compare(Drive drive, double torque) {
        Mechanism quick = new Mechanism(drive);
        Mechanism full = new Mechanism(drive);
        int last = drive.links().size();
        int steady = 0;
        double reach = 0;
        double gap = 0;
        for (int i = 0; i < STEPS; i++) {
            for (Mechanism each : List.of(quick, full)) {
                each.bodies[last].push(0.2 * torque * Math.sin(i / 170.0) / drive.slope(last), 0);
                each.bodies[0].push(i % 2000 > 1500 ? 0 : torque * Math.sin(i / 300.0), 0);
            }
            if (quick.chain.stepSteadily()) {
                steady++;
            } else {
                quick.chain.stepInFull();
            }
            full.chain.stepInFull();
            reach = Math.max(reach, Math.abs(full.bodies[0].position));
            double before = gap;
            for (int body = 0; body <= last; body++) {
                gap = Math.max(
                        gap, Math.abs(quick.bodies[body].position - full.bodies[body].position) / drive.slope(body));
            }
            // Rattling in backlash amplifies rounding errors slowly. A missed change of state would show within one
            // step.
            if (gap > 10 * before + 1e-12) {
                fail("step %d opens a gap of %g rad from %g", i, gap, before);
            }
        }
        return new Outcome((double) steady / STEPS, gap / reach);
    }

    @Test
    void bothSolversAgreeOnThePositionerAndMostStepsAreSteady() {
        Outcome outcome = compare(Drives.positioner(), 0.03);
        assertThat(outcome.gap()).isLessThan(1e-8);
        assertThat(outcome.steady()).isBetween(0.9, 0.999);
    }

    @Test
    void bothSolversAgreeOnRandomDrives() {
        List<Outcome> served = IntStream.range(0, 400)
                .mapToObj(seed -> new RandomDrives(seed).plausible())
                .map(drive -> drive.with(
                        Drive.LOAD, Load.STATIC_FRICTION, drive.get(Drive.LOAD).get(Load.COULOMB_FRICTION)))
                .map(drive -> compare(
                        drive,
                        0.1 * drive.get(Drive.MOTOR).get(Motor.TORQUE_CONSTANT) * new Figures(drive).stallCurrent()))
                .filter(outcome -> outcome.steady() > 0.5)
                .sorted(Comparator.comparingDouble(Outcome::gap))
                .toList();
        assertThat(served).hasSizeGreaterThan(100);
        assertThat(served.get(served.size() * 9 / 10).gap()).isLessThan(1e-10);
    }
}
