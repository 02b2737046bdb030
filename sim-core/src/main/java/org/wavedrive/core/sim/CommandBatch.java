package org.wavedrive.core.sim;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Stop;

/** The actions that one frame or message requests, with their {@link Precedence} resolved. Immutable. */
@Internal
public final class CommandBatch {
    /** A batch with no actions. */
    public static final CommandBatch EMPTY = new CommandBatch(List.of());

    /** The ways in which a batch can start a stopped axis again. */
    enum StartMethod {
        /** A controlword that requests "enable operation". */
        BY_CONTROLWORD,
        /** An enable without a motion command. */
        BY_ENABLE_ALONE,
        /** An enable together with a motion command. */
        BY_ENABLE_WITH_MOTION,
        /** A motion command, a mode or a target, without an enable. */
        BY_MOTION_ALONE
    }

    /** The actions that no stop overrides, in the order of execution. */
    final PreparedAction[] actions;
    /** Whether a stop overrides any of the requested actions. */
    final boolean overrides;
    /** One bit for each command that can enable or move the drive. A cyclic stream has the same bits in every cycle. */
    final long layout;

    private final Stop stop;
    private final boolean hasSetpoint;
    private final Set<StartMethod> requested = EnumSet.noneOf(StartMethod.class);
    private final Set<StartMethod> withdrawn = EnumSet.noneOf(StartMethod.class);

    /** Creates a batch from actions that are in the order of execution. */
    @SuppressWarnings("EnumOrdinal") // The bits are only compared with each other.
    public CommandBatch(List<PreparedAction> all) {
        List<Action> requestedActions = all.stream().map(PreparedAction::action).toList();
        stop = Precedence.strongest(requestedActions);
        Predicate<Action> overridden = Precedence.overriddenAmong(requestedActions);
        actions = all.stream().filter(each -> !overridden.test(each.action)).toArray(PreparedAction[]::new);
        overrides = actions.length < all.size();
        long bits = 0;
        boolean enables = false;
        boolean moves = false;
        for (PreparedAction each : all) {
            if (each.affectsMotion() && each.action instanceof Action.Order order) {
                bits |= 1L << order.command().ordinal();
                if (order.command() == Command.ENABLE) {
                    enables = each.stop == Stop.NONE;
                    withdrawn.addAll(
                            enables
                                    ? Set.of()
                                    : Set.of(StartMethod.BY_ENABLE_ALONE, StartMethod.BY_ENABLE_WITH_MOTION));
                } else if (order.command() == Command.CONTROLWORD && each.stop.beats(Stop.HALT)) {
                    withdrawn.add(StartMethod.BY_CONTROLWORD);
                } else if (order.command() == Command.CONTROLWORD
                        && Stop.enables((int) order.value().at(0))) {
                    requested.add(StartMethod.BY_CONTROLWORD);
                } else {
                    moves |= each.stop == Stop.NONE;
                }
            }
        }
        layout = bits;
        hasSetpoint = moves;
        if (enables) {
            requested.add(moves ? StartMethod.BY_ENABLE_WITH_MOTION : StartMethod.BY_ENABLE_ALONE);
        } else if (moves && requested.isEmpty() && stop == Stop.NONE) {
            requested.add(StartMethod.BY_MOTION_ALONE);
        }
    }

    /** Returns the strongest stop in the batch. */
    public Stop stop() {
        return stop;
    }

    /** Returns whether the batch contains a stop and nothing that could enable the drive or change anything else. */
    public boolean isOnlyAStop() {
        return stop != Stop.NONE && !drives() && Stream.of(actions).allMatch(each -> each.stop != Stop.NONE);
    }

    /**
     * Returns whether the batch contains a state command, a mode or a target. These are typical of a cyclic master,
     * which reads the statusword and not the replies.
     */
    public boolean isCyclic() {
        for (PreparedAction each : actions) {
            if (each.affectsMotion() && each.command != null && !Precedence.moves(each.command)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the batch contains a given command that can enable or move the drive. It allocates nothing. */
    @SuppressWarnings("EnumOrdinal")
    public boolean has(Command command) {
        return (layout >> command.ordinal() & 1) != 0;
    }

    /** Returns whether the batch contains a motion command, a mode or a target. */
    boolean hasSetpoint() {
        return hasSetpoint;
    }

    /** Returns whether the batch requests a start by a given method, even if its own stop overrides that request. */
    boolean requests(StartMethod method) {
        return requested.contains(method);
    }

    /** Returns whether the batch withdraws one kind of enable, so that the sender's next enable is a new decision. */
    boolean withdraws(StartMethod method) {
        return withdrawn.contains(method);
    }

    /** Returns whether the batch requests a start, and has no stop that overrides the request. */
    public boolean drives() {
        return !requested.isEmpty() && !stop.beats(Stop.HALT);
    }
}
