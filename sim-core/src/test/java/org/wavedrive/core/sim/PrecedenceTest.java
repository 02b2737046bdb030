package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wavedrive.core.Actions.order;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which commands of one frame count, by the table of stops in docs/controller.md. */
class PrecedenceTest {
    /** Parses commands such as {@code ENABLE=1 VELOCITY=0.1}. */
    private static List<Action> actions(String commands) {
        return Stream.of(commands.split(" "))
                .map(each -> each.split("=", 2))
                .<Action>map(pair -> order(Command.valueOf(pair[0]), Double.parseDouble(pair[1])))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "ENABLE=1 VELOCITY=1, ENABLE=1 VELOCITY=1",
        "ENABLE=0 VELOCITY=1, ENABLE=0",
        "ENABLE=0 CONTROLWORD=15, ENABLE=0",
        "ENABLE=1 CONTROLWORD=7 VOLTAGE=1, CONTROLWORD=7",
        "ENABLE=1 LOAD=1 MOVE_TO=1 QUICK_STOP=0, LOAD=1 QUICK_STOP=0",
        "ENABLE=1 MOVE_TO=1 STOP=0, ENABLE=1 STOP=0",
        "CONTROLWORD=271 TARGET_VELOCITY=1, CONTROLWORD=271 TARGET_VELOCITY=1",
        "TARGET_VELOCITY=1 STOP=0, STOP=0"
    })
    void aStopOverridesWhatWouldEnableOrMoveTheDrive(String requested, String executed) {
        assertThat(Precedence.resolve(actions(requested))).isEqualTo(actions(executed));
    }

    @Test
    void twoMotionCommandsConflictButTargetsAndStopsDoNot() {
        assertThat(Precedence.conflicts(List.of(Command.LOAD, Command.TARGET_TORQUE, Command.MOVE_TO)))
                .containsExactly(Command.TARGET_TORQUE, Command.MOVE_TO);
        assertThat(Precedence.conflicts(List.of(Command.TARGET_POSITION, Command.TARGET_VELOCITY)))
                .isEmpty();
        assertThat(Precedence.conflicts(List.of(Command.MOVE_TO, Command.STOP))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "STOP=0, true",
        "ENABLE=0 VELOCITY=1, true",
        "ENABLE=1 STOP=0, false",
        "LOAD=1 STOP=0, false",
        "VELOCITY=1, false"
    })
    void aBatchIsOnlyAStopIfNothingElseInItTakesEffect(String requested, boolean expected) {
        assertThat(new LinkedAxis()
                        .batch(actions(requested).toArray(Action[]::new))
                        .isOnlyAStop())
                .isEqualTo(expected);
    }
}
