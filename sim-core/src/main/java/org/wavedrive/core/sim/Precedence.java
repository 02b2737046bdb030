package org.wavedrive.core.sim;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Stop;

/**
 * Decides which of the actions in one frame, message or scenario entry are executed. A disable overrides a quick stop.
 * A quick stop overrides a stop or a halt, and these override every motion command and a release of the brake.
 */
@Internal
public final class Precedence {
    /** The commands that can request a stop. */
    public static final List<Command> STOPPING =
            List.of(Command.ENABLE, Command.CONTROLWORD, Command.STOP, Command.QUICK_STOP);

    private Precedence() {}

    /** Returns the stop that a command requests with a given value. This method allocates nothing. */
    public static Stop stopOf(Command command, double value) {
        return switch (command) {
            case STOP -> Stop.HALT;
            case QUICK_STOP -> Stop.QUICK_STOP;
            case ENABLE -> value == 0 ? Stop.DISABLE : Stop.NONE;
            case CONTROLWORD -> value == (char) value ? Stop.ofControlword((int) value) : Stop.NONE;
            default -> Stop.NONE;
        };
    }

    /** Returns the stop that an action requests. */
    public static Stop stopOf(Action action) {
        return action instanceof Action.Order order
                ? stopOf(order.command(), order.value().at(0))
                : Stop.NONE;
    }

    /** Returns the strongest stop among some actions. */
    static Stop strongest(List<Action> actions) {
        return actions.stream()
                .map(Precedence::stopOf)
                .max(Comparator.naturalOrder())
                .orElse(Stop.NONE);
    }

    /** Removes the actions that a stop in the same list overrides, and returns the others in their original order. */
    public static List<Action> resolve(List<Action> actions) {
        return actions.stream().filter(overriddenAmong(actions).negate()).toList();
    }

    /** Returns a test for whether one of these actions is overridden by a stop among them. */
    static Predicate<Action> overriddenAmong(List<Action> actions) {
        Stop strongest = strongest(actions);
        boolean hasStopCommand = actions.stream()
                .anyMatch(action -> action instanceof Action.Order order && order.command() == Command.STOP);
        return action -> isOverridden(action, strongest, hasStopCommand);
    }

    private static boolean isOverridden(Action action, Stop stop, boolean hasStopCommand) {
        if (stop == Stop.NONE || !(action instanceof Action.Order order)) {
            return false;
        }
        Command command = order.command();
        if (command == Command.RELEASE_BRAKE) {
            return order.value().at(0) != 0;
        }
        if (command.isTarget()) {
            // After the stop command the drive would follow a target. After every other stop it only stores the target.
            return hasStopCommand;
        }
        if (command == Command.ENABLE || command == Command.CONTROLWORD) {
            return stop.beats(Stop.HALT) && !stopOf(action).beats(Stop.HALT);
        }
        return moves(command);
    }

    /** Returns whether a command sets the axis in motion by itself, unlike a stop or a target. */
    static boolean moves(Command command) {
        return command.isMotion() && !command.isTarget() && !STOPPING.contains(command);
    }

    /**
     * Returns the motion commands that contradict each other, or an empty list. The three CiA 402 targets may be given
     * together.
     */
    public static List<Command> conflicts(List<Command> commands) {
        List<Command> motions = commands.stream()
                .filter(command -> moves(command) || command.isTarget())
                .toList();
        return motions.size() > 1 && motions.stream().anyMatch(Precedence::moves) ? motions : List.of();
    }
}
