package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Defect.Keys;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;

/**
 * The homing methods on an axis with a lead of 10 mm. Its limit switches are at -95 and 95 mm, and its index pulses at
 * 2.5 mm plus whole leads. The home switch has its edge at 21 mm, and the cam reaches from there to 34 mm.
 *
 * <p>The edges and directions are those in the table of homing types in Bonfiglioli's application manual "Positioning"
 * for the Active Cube, section 5.2.
 */
class HomingTest {
    private static final double COUNT = 0.01 / 65_536;
    private static final double LATCH_VELOCITY = 0.02;
    private static final int HOMING_ATTAINED = 1 << 12;
    private static final int HOMING_ERROR = 1 << 13;

    private static Drive axis(String homeSwitch) {
        Drive drive = servoAxis()
                .with(Drive.SENSORS, Sensors.INDEX, true)
                .with(Drive.SENSORS, Sensors.INDEX_ANGLE, Math.PI / 2)
                .with(Drive.HOMING, Homing.LATCH_VELOCITY, LATCH_VELOCITY);
        if (homeSwitch.equals("none")) {
            return drive;
        }
        drive = drive.with(Drive.SENSORS, Sensors.HOME_SWITCH, 0.021);
        return homeSwitch.equals("cam")
                ? drive.with(Drive.SENSORS, Sensors.HOME_SWITCH_WIDTH, 0.013)
                : drive.with(Drive.SENSORS, Sensors.HOME_SWITCH_SIDE, homeSwitch);
    }

    /** The true position of the point that homing named 0, and the direction in which the axis passed it. */
    private record Home(double position, double direction) {}

    private static Home home(Drive axis, long method, double start) {
        Drive drive = axis.with(Drive.HOMING, Homing.METHOD, method)
                .with(Drive.HOMING, Homing.POSITION, 0.0)
                .with(Drive.INITIAL, Initial.POSITION, start);
        Simulation simulation = new Simulation(drive);
        Signal status = new Signals(drive).get("drive.statusword");
        assertThat(simulation.command(Command.HOME, 0)).isEqualTo(Reply.OK);
        while (((int) status.read(simulation) & (HOMING_ATTAINED | HOMING_ERROR)) == 0 && simulation.time() < 20) {
            simulation.advance(0.001);
        }
        assertThat((int) status.read(simulation) & (HOMING_ATTAINED | HOMING_ERROR))
                .as(
                        "method %d from %s: %s",
                        method, start, simulation.controller().fault())
                .isEqualTo(HOMING_ATTAINED);
        double direction = Math.signum(simulation.plant().outputVelocity());
        simulation.advance(0.2);
        return new Home(
                simulation.plant().outputPosition() - new Probes(simulation.controller()).position(), direction);
    }

    /** A switch is read once per position period, so the axis may have moved on by that period's distance. */
    private static double switchTolerance(Drive drive) {
        return LATCH_VELOCITY * ControllerConfig.of(drive).get(Drive.CONTROL).get(Control.POSITION_PERIOD) + COUNT;
    }

    /** Each row holds a method with the index, and the one that is 16 higher and stops at the edge. */
    @ParameterizedTest
    @CsvSource({
        "1, none, -95, 1, -87.5",
        "2, none, 95, -1, 92.5",
        "3, high, 21, -1, 12.5",
        "4, high, 21, 1, 22.5",
        "5, low, 21, 1, 22.5",
        "6, low, 21, -1, 12.5",
        "7, cam, 21, -1, 12.5",
        "8, cam, 21, 1, 22.5",
        "9, cam, 34, -1, 32.5",
        "10, cam, 34, 1, 42.5",
        "11, cam, 34, 1, 42.5",
        "12, cam, 34, -1, 32.5",
        "13, cam, 21, 1, 22.5",
        "14, cam, 21, -1, 12.5"
    })
    void homeIsTheSamePointFromEveryStart(long method, String homeSwitch, double edge, double direction, double index) {
        Drive drive = axis(homeSwitch);
        for (double start : List.of(-0.097, 0.0, 0.028, 0.06, 0.097)) {
            Home onIndex = home(drive, method, start);
            assertThat(onIndex.position()).as("from %s", start).isCloseTo(index / 1000, within(COUNT));
            Home onEdge = home(drive, method + 16, start);
            assertThat(onEdge.position()).as("from %s", start).isCloseTo(edge / 1000, within(switchTolerance(drive)));
            assertThat(List.of(onIndex.direction(), onEdge.direction())).containsOnly(direction);
        }
        assertThat(defaultPosition(drive, method)).isCloseTo(index / 1000, within(1e-15));
        assertThat(defaultPosition(drive, method + 16)).isCloseTo(edge / 1000, within(1e-15));
    }

    private static double defaultPosition(Drive drive, long method) {
        return ControllerConfig.of(drive.with(Drive.HOMING, Homing.METHOD, method))
                .get(Drive.HOMING)
                .get(Homing.POSITION);
    }

    @ParameterizedTest
    @CsvSource({"33, 0, -7.5", "34, 0, 2.5", "33, 3, 2.5", "34, 3, 12.5"})
    void methods33And34TakeTheNextIndexPulse(long method, double start, double index) {
        assertThat(home(axis("none"), method, start / 1000).position()).isCloseTo(index / 1000, within(COUNT));
    }

    /** At 0.2 m/s the axis passes 65 counts in each step, and more in the encoder's delay. */
    @Test
    void theIndexIsExactAtSpeedAndWithADelay() {
        Drive drive = axis("none")
                .with(Drive.HOMING, Homing.LATCH_VELOCITY, 0.2)
                .with(Drive.SENSORS, Sensors.ENCODER_DELAY, 200e-6);
        assertThat(home(drive, 34, 0.003).position()).isCloseTo(0.0125, within(COUNT));
    }

    /** The axis needs over 2 mm to stop from the search velocity, so it overruns a cam of 0.5 mm. */
    @ParameterizedTest
    @CsvSource({"23, 21", "24, 21", "25, 21.5", "26, 21.5", "27, 21.5", "28, 21.5", "29, 21", "30, 21"})
    void aCamThatIsShorterThanTheStoppingDistanceGivesTheRightEdge(long method, double edge) {
        Drive drive = axis("cam").with(Drive.SENSORS, Sensors.HOME_SWITCH_WIDTH, 0.0005);
        for (double start : List.of(0.0, 0.06)) {
            assertThat(home(drive, method, start).position()).isCloseTo(edge / 1000, within(switchTolerance(drive)));
        }
    }

    @Test
    void theCamOfARotaryTableComesRoundAgain() {
        Drive table = Drives.drive(Drives.motor(2, 1e-3, 0.05, 1e-5), Drives.inertia(1e-5))
                .with(Drive.SENSORS, Sensors.HOME_SWITCH, -1.0)
                .with(Drive.SENSORS, Sensors.HOME_SWITCH_WIDTH, 0.3)
                .with(Drive.HOMING, Homing.SEARCH_VELOCITY, 10.0)
                .with(Drive.HOMING, Homing.LATCH_VELOCITY, 0.5);
        assertThat(home(table, 23, 0).position()).isCloseTo(2 * Math.PI - 1, within(1e-3));
    }

    @Test
    void theIndexRestoresCountsThatWereLost() {
        Recording run = record(
                axis("high"),
                lasting(2)
                        .at(0, inject(Defect.ENCODER_DROP, Keys.SHARE, 0.1, Keys.DURATION, 0.3))
                        .at(0, Command.MOVE_TO, 0.036)
                        .at(0.3, Command.HOME, 0));
        assertThat(run.at(0.3, "output.position") - run.at(0.3, "control.position"))
                .isCloseTo(0.004, within(1e-5));
        assertThat(run.last("control.position")).isCloseTo(run.last("output.position"), within(COUNT));
    }

    @Test
    void aControlLawHomesToo() {
        ControlLaw law = (in, out) -> out.setCurrent(in.currentReference());
        Recording run = record(
                axis("high").with(Drive.HOMING, Homing.POSITION, 0.0),
                lasting(1.2).at(0, Command.HOME, 3),
                law);
        assertThat(run.last("output.position") - run.last("control.position")).isCloseTo(0.0125, within(COUNT));
    }

    @ParameterizedTest
    @CsvSource({"high, false", "high, true", "cam, false", "cam, true"})
    void aStuckHomeSwitchEndsTheSearchAtALimitSwitch(String homeSwitch, boolean pressed) {
        Recording run = record(
                axis(homeSwitch),
                lasting(3)
                        .at(0, inject(Defect.STUCK_SWITCH, Keys.SIDE, "home", Keys.PRESSED, pressed))
                        .at(0.01, Command.HOME, 0));
        assertFailed(run, "limit_switch");
        assertThat(run.peak(0, 3, "output.position")).isLessThan(0.1);
    }

    @Test
    void aSearchWithoutLimitSwitchesEndsAfterItsDistance() {
        Drive drive =
                Drives.without(axis("high"), Drive.LOAD, Load.TRAVEL).with(Drive.HOMING, Homing.MAX_DISTANCE, 0.05);
        Recording run = record(
                drive,
                lasting(2)
                        .at(0, inject(Defect.STUCK_SWITCH, Keys.SIDE, "home", Keys.PRESSED, false))
                        .at(0, Command.HOME, 0));
        assertFailed(run, "homing_failed");
        assertThat(run.at(run.timeOf("homing_failed"), "output.position")).isCloseTo(0.05, within(5e-4));
    }

    @Test
    void aRigWithoutIndexPulsesFailsAfterTwoRevolutions() {
        Simulation simulation = new Simulation(axis("none"));
        simulation.useOutsidePlant();
        Probes probes = new Probes(simulation.controller());
        simulation.controller().set(Protection.ENCODER_TIMEOUT, 0);
        simulation.command(Command.HOME, 34);
        while (simulation.controller().fault() == Fault.NONE && simulation.time() < 5) {
            simulation.feedback().motorAngle = probes.presentReference() * 2 * Math.PI / 0.01;
            simulation.step();
        }
        assertThat(simulation.controller().fault()).isEqualTo(Fault.HOMING_FAILED);
        assertThat(probes.position()).isCloseTo(0.02, within(1e-4));
    }

    private static void assertFailed(Recording run, String fault) {
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly(fault);
        assertThat((int) run.last("drive.statusword") & (HOMING_ATTAINED | HOMING_ERROR))
                .isEqualTo(HOMING_ERROR);
        assertThat(run.last("output.velocity")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"STOP", "QUICK_STOP"})
    void aStopEndsTheSearch(Command stop) {
        Recording run = record(axis("cam"), lasting(0.6).at(0, Command.HOME, 11).at(0.1, stop, 0));
        assertThat(run.last("output.velocity")).isZero();
        assertThat((int) run.last("drive.statusword") & HOMING_ATTAINED).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "none | 3 | NO_HOME_SWITCH | give sensors.home_switch, or use method 1",
                "low | 19 | NO_HOME_SWITCH | set sensors.home_switch_side = \"high\", or use method 5",
                "cam | 21 | NO_HOME_SWITCH | remove sensors.home_switch_width, or use method 7",
                "high | 23 | NO_HOME_SWITCH | give sensors.home_switch_width, or use method 3",
                "no index | 2 | NO_INDEX | set sensors.index = true, or use method 18",
                "no index | 33 | NO_INDEX | set sensors.index = true, or use method 37",
                "cam | 15 | OUT_OF_RANGE | there is no homing method 15"
            })
    void aMethodWithoutItsSensorIsRefused(String sensors, long method, Reply reply, String message) {
        Drive drive = sensors.equals("no index") ? servoAxis() : axis(sensors);
        Simulation simulation = new Simulation(drive);
        assertThat(simulation.command(Command.HOME, (double) method)).isEqualTo(reply);
        assertThat(simulation.controller().state().isPowered()).isFalse();
        assertThatThrownBy(() -> drive.with(Drive.HOMING, Homing.METHOD, method))
                .hasMessageContaining(message);
    }

    @Test
    void anIndexPulseAtTheEdgeGetsAWarning() {
        assertThat(Warnings.about(axis("high"))).noneMatch(warning -> warning.contains("index"));
        assertThat(Warnings.about(axis("high").with(Drive.SENSORS, Sensors.HOME_SWITCH, 0.0223)))
                .anyMatch(warning -> warning.contains("can jump by one revolution"));
    }
}
