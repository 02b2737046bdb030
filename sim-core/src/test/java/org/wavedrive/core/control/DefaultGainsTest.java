package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;

class DefaultGainsTest {
    @Property(tries = 200, seed = "6")
    void aPlausibleDriveSettlesWithoutOscillation(@ForAll long seed) {
        Drive drive = new RandomDrives(seed).plausible();
        Simulation simulation = new Simulation(drive);
        Probes probes = new Probes(simulation.controller());
        Settings settings = simulation.controller().settings();
        double distance = 0.2 * settings.get(Control.MAX_VELOCITY);
        double settling = 40 / settings.get(Control.POSITION_KP) + 1;
        simulation.command(Command.MOVE_TO, distance);
        while (probes.referencePosition() != distance && simulation.time() < 30) {
            simulation.step();
        }
        double overshoot = 0;
        for (long step = simulation.stepsIn(settling); step > 0; step--) {
            simulation.step();
            overshoot = Math.max(overshoot, -probes.error());
        }
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        DoubleSummaryStatistics currents = new DoubleSummaryStatistics();
        for (long step = simulation.stepsIn(settling); step > 0; step--) {
            simulation.step();
            errors.accept(Math.abs(probes.error()));
            currents.accept(simulation.plant().current());
        }
        assertThat(simulation.controller().fault()).as("%s", drive).isEqualTo(Fault.NONE);
        assertThat(overshoot).as("%s", drive).isLessThan(0.01 * distance);
        assertThat(errors.getMax()).as("%s", drive).isLessThanOrEqualTo(settings.get(Control.POSITION_WINDOW));
        assertThat(currents.getMax() - currents.getMin())
                .as("%s", drive)
                .isLessThan(0.05 * settings.get(Control.CURRENT_LIMIT));
        assertThat(simulation.plant().unsolvedSteps()).isZero();
    }

    /** With the winding's pole cancelled and a gain of a quarter, the loop is {@code 0.25/(z - 0.5)^2}. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCurrentLoopIsCriticallyDampedAfterOneSampleOfDelay(boolean pmsm) {
        Simulation simulation =
                new Simulation(Drives.drive(pmsm ? Drives.pmsm() : Drives.motor(), Drives.inertia(1e6)));
        simulation.command(Command.TORQUE, 0.2 * (pmsm ? 0.1 : 0.045));
        for (int k = 1; k < 30; k++) {
            simulation.step();
            assertThat(simulation.plant().current()).isCloseTo(0.2 * (1 - (k + 1) * Math.pow(0.5, k)), within(1e-9));
        }
    }

    @Test
    void aResonanceThatWouldLimitTheGainGetsANotch() {
        double omega = 2 * Math.PI * 700;
        Drive drive = Drives.drive(
                Drives.motor(), Drives.inertia(1.7e-6), Drives.elastic(Drives.coupling(), 0.85e-6 * omega * omega, 0));
        Section with = ControllerConfig.of(drive).get(Drive.CONTROL);
        Section without = ControllerConfig.of(drive.with(Drive.CONTROL, Control.NOTCH_FREQUENCY, 0.0))
                .get(Drive.CONTROL);
        assertThat(with.get(Control.NOTCH_FREQUENCY)).isCloseTo(700, withinPercentage(1));
        assertThat(with.get(Control.BANDWIDTH)).isGreaterThan(5 * without.get(Control.BANDWIDTH));
    }
}
