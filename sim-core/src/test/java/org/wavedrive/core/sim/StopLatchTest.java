package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Actions.order;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;

/** One client's stop blocks the other clients, by the rules in docs/serve.md. */
class StopLatchTest {
    private static final Action ENABLE = order(Command.ENABLE, 1);
    private static final Action DISABLE = order(Command.ENABLE, 0);
    private static final Action STOP = order(Command.STOP, 0);
    private static final Action RUN = order(Command.VELOCITY, 0.02);
    private static final Action SHUTDOWN = order(Command.CONTROLWORD, 0x06);
    private static final Action ENABLE_OPERATION = order(Command.CONTROLWORD, 0x0F);

    private final LinkedAxis axis = new LinkedAxis();

    private boolean isRemote() {
        return (axis.simulation().cia402().statusword() & 1 << 9) != 0;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStopBlocksAnotherClientUntilADeliberateEnableAndIsReportedOnce(boolean overBroker) {
        Sender client = overBroker ? axis.broker : axis.master;
        axis.stream(client, RUN);
        axis.send(axis.operator, STOP);

        assertThat(axis.stream(client, RUN)).isEqualTo(Reply.STOP_HOLDS);
        assertThat(axis.simulation().plant().outputVelocity()).isCloseTo(0, within(1e-4));
        assertThat(axis.codes(Event.Kind.NOTICE)).containsExactly("stop_holds");

        axis.send(client, ENABLE);
        assertThat(axis.stream(client, RUN)).isEqualTo(Reply.OK);
        assertThat(axis.simulation().plant().outputVelocity()).isCloseTo(0.02, within(1e-3));
    }

    @Test
    void theClientThatStoppedTheDriveMayMoveItAgain() {
        axis.stream(axis.master, RUN);
        axis.send(axis.master, STOP);
        assertThat(axis.send(axis.master, RUN)).isEqualTo(Reply.OK);
    }

    @Test
    void aSerialClientThatRepeatsItsEnableMustWithdrawItFirst() {
        axis.stream(axis.master, ENABLE, RUN);
        axis.send(axis.operator, DISABLE);
        axis.advance(0.6);

        assertThat(axis.stream(axis.master, ENABLE, RUN)).isEqualTo(Reply.STOP_HOLDS);
        assertThat(axis.state()).isEqualTo(State.SWITCH_ON_DISABLED);

        axis.send(axis.master, DISABLE);
        assertThat(axis.send(axis.master, ENABLE, RUN)).isEqualTo(Reply.OK);
        assertThat(axis.state()).isEqualTo(State.ENABLED);
    }

    @Test
    void aBlockedBatchStillAppliesItsLoad() {
        axis.stream(axis.master, RUN);
        axis.send(axis.operator, STOP);

        assertThat(axis.send(axis.master, order(Command.LOAD, 7), RUN)).isEqualTo(Reply.STOP_HOLDS);
        assertThat(axis.simulation().plant().load()).isEqualTo(7);
    }

    /** A master that starts to enable the drive again within five cycles is only reacting to the statusword. */
    @ParameterizedTest
    @CsvSource({"1, READY", "15, ENABLED"})
    void aCyclicMasterEndsAStopOnlyIfItDoesNotReactAtOnce(int blockedCycles, State expected) {
        axis.send(axis.master, SHUTDOWN);
        axis.stream(axis.master, ENABLE_OPERATION);
        axis.send(axis.operator, DISABLE);
        for (int cycle = 0; cycle < blockedCycles; cycle++) {
            assertThat(axis.send(axis.master, ENABLE_OPERATION)).isEqualTo(Reply.STOP_HOLDS);
            assertThat(isRemote()).isFalse();
        }
        axis.send(axis.master, SHUTDOWN);
        axis.send(axis.master, ENABLE_OPERATION);

        assertThat(axis.state()).isEqualTo(expected);
        assertThat(isRemote()).isEqualTo(expected == State.ENABLED);
    }

    @Test
    void aStopOverTheBrokerBlocksAStreamThatContinuesEvenWithOtherKeys() {
        axis.stream(axis.broker, ENABLE, RUN);
        axis.send(axis.broker, DISABLE);

        assertThat(axis.stream(axis.broker, ENABLE, RUN)).isEqualTo(Reply.STOP_HOLDS);
        assertThat(axis.send(axis.broker, ENABLE, order(Command.TORQUE, 0.01))).isEqualTo(Reply.STOP_HOLDS);
        assertThat(axis.state()).isEqualTo(State.SWITCH_ON_DISABLED);

        axis.send(axis.broker, ENABLE);
        assertThat(axis.send(axis.broker, ENABLE, RUN)).isEqualTo(Reply.OK);
    }

    @ParameterizedTest
    @CsvSource({"0.4, STOP_HOLDS", "0.6, OK"})
    void aBrokerStreamThatPausesAfterTheStopBelongsToTheClientThatStopped(double pause, Reply expected) {
        axis.stream(axis.broker, RUN);
        axis.send(axis.broker, STOP);
        axis.advance(pause);
        assertThat(axis.send(axis.broker, RUN)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1, STOP_HOLDS", "2, OK"})
    void aBrokerStreamThatCarriesTheStopForTwoCyclesMayContinue(int cycles, Reply expected) {
        axis.stream(axis.broker, ENABLE, RUN);
        for (int cycle = 0; cycle < cycles; cycle++) {
            axis.send(axis.broker, DISABLE, RUN);
        }
        assertThat(axis.send(axis.broker, ENABLE, RUN)).isEqualTo(expected);
    }

    @Test
    void aStopIsExecutedEvenAfterARefusedAction() {
        axis.stream(axis.master, RUN);

        assertThat(axis.send(axis.master, order(Command.MODE, 2), order(Command.LOAD, 7), order(Command.QUICK_STOP, 0)))
                .isEqualTo(Reply.OUT_OF_RANGE);
        assertThat(axis.state()).isEqualTo(State.QUICK_STOP);
        assertThat(axis.simulation().plant().load()).isZero();
    }
}
