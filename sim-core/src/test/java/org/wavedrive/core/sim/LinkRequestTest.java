package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Actions.order;
import static org.wavedrive.core.Drives.STEP;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.sim.Defect.Keys;

/** Requests from a link, which must be repeated by their client and may be repeated without harm. */
class LinkRequestTest {
    private final LinkedAxis axis = new LinkedAxis();

    /** The default of {@code protection.watchdog} is 0.25 s. */
    @Test
    void anOpenLoopCommandThatIsNotRepeatedDisconnectsTheWinding() {
        axis.send(axis.master, order(Command.CURRENT, 0.05));
        axis.advance(0.235);
        assertThat(axis.simulation().plant().current()).isCloseTo(0.05, within(1e-12));

        axis.advance(0.01);
        assertThat(axis.simulation().plant().current()).isZero();
        assertThat(axis.codes(Event.Kind.FAULT)).containsExactly("watchdog");
        assertThat(axis.send(axis.master, order(Command.CURRENT, 0.05))).isEqualTo(Reply.OK);
    }

    @ParameterizedTest
    @CsvSource({"VELOCITY, WATCHDOG", "FOLLOW, WATCHDOG", "MOVE_TO, NONE"})
    void aWaveformTripsTheWatchdogUnlessItIsAMove(Command command, Fault expected) {
        axis.send(axis.master, order(command, Waveform.ramp(0, 0.01, 1)));
        axis.advance(0.235);
        assertThat(axis.simulation().controller().fault()).isEqualTo(Fault.NONE);

        axis.advance(0.01);
        assertThat(axis.simulation().controller().fault()).isEqualTo(expected);
    }

    @Test
    void anOpenLoopCommandCannotBypassAQuickStop() {
        axis.send(axis.master, order(Command.ENABLE, 1));
        axis.send(axis.master, order(Command.QUICK_STOP, 0));
        assertThat(axis.send(axis.master, order(Command.VOLTAGE, 5))).isEqualTo(Reply.QUICK_STOPPED);
    }

    @ParameterizedTest
    @CsvSource({
        "VELOCITY, NaN, NOT_FINITE",
        "VOLTAGE, Infinity, NOT_FINITE",
        "LOAD, 1e16, OUT_OF_RANGE",
        "CONTROLWORD, 6.5, OUT_OF_RANGE",
        "CONTROLWORD, 65536, OUT_OF_RANGE",
        "MODE, 2, OUT_OF_RANGE",
        "HOME, 15, OUT_OF_RANGE",
        "HOME, 19, NO_HOME_SWITCH",
        "STEPS, 1, NO_STEPPING_GEAR"
    })
    void anInvalidCommandIsRefusedAndLeavesTheDriveOff(Command command, double value, Reply expected) {
        assertThat(axis.send(axis.master, order(command, value))).isEqualTo(expected);
        assertThat(axis.state()).isEqualTo(State.SWITCH_ON_DISABLED);
        assertThat(axis.simulation().plant().outputPosition()).isZero();
    }

    @Test
    void anEnableLineDoesNotStartTheControllerAndAStatorVoltageDrivesTheWinding() {
        axis.send(PreparedAction.enableLine(axis.drive));
        assertThat(axis.state().isPowered()).isFalse();

        axis.send(PreparedAction.statorVoltage(0.1, 0, axis.drive));
        axis.advance(0.02);
        assertThat(axis.simulation().plant().current()).isCloseTo(0.1 / 2, within(1e-9));
    }

    private PreparedAction supplySag(double voltage, boolean on) {
        return PreparedAction.switchedFault(
                inject(Defect.SUPPLY_SAG, Keys.VOLTAGE, voltage).defect(), on, axis.drive);
    }

    @Test
    void aSwitchedFaultDoesNotAccumulateAndEndsWithOneRequest() {
        for (int frame = 0; frame < 200; frame++) {
            assertThat(axis.send(supplySag(frame < 100 ? 20 : 10, true))).isEqualTo(Reply.OK);
        }
        axis.advance(STEP);
        assertThat(axis.simulation().feedback().supply).isEqualTo(10);

        axis.send(supplySag(10, false));
        axis.advance(STEP);
        assertThat(axis.simulation().feedback().supply).isEqualTo(27);
    }

    @Test
    void tooManyFaultsAreRefusedUntilTheyAreCleared() {
        PreparedAction jam = new PreparedAction(inject(Defect.JAM), axis.drive);
        assertThat(Stream.generate(() -> axis.send(jam)).limit(100).distinct())
                .containsExactly(Reply.OK, Reply.TOO_MANY);

        axis.send(axis.master, inject(Defect.CLEAR));
        assertThat(axis.simulation().plant().isJammed()).isFalse();
        assertThat(axis.send(jam)).isEqualTo(Reply.OK);
    }

    @Test
    void aRestartResetsTheDriveAndItsFaultsButNotTheTime() {
        axis.stream(axis.master, order(Command.VELOCITY, 0.1));
        axis.send(axis.master, inject(Defect.JAM));
        axis.runner.restart(axis.runner.prepareRestart());

        assertThat(axis.simulation().time()).isEqualTo(0.06);
        assertThat(axis.simulation().plant().outputPosition()).isZero();
        assertThat(axis.simulation().plant().isJammed()).isFalse();
        assertThat(axis.state()).isEqualTo(State.NOT_READY);
    }

    @Test
    void withAnExternalPlantOnlyTheControllerRuns() {
        Simulation simulation = axis.simulation();
        simulation.useOutsidePlant();
        simulation.command(Command.TORQUE, 0.05);
        simulation.feedback().current = -1;
        simulation.advance(0.005);

        assertThat(simulation.controller().voltage()).isEqualTo(27);
        assertThat(simulation.feedback().current).isEqualTo(-1);
        assertThat(simulation.plant().current()).isZero();
    }
}
