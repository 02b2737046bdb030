package org.wavedrive.core.sim;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Stop;

/** All that one frame or message asks for, with its {@link Precedence} settled. Immutable. */
@Internal
public final class CommandBatch {
    /** A batch that asks for nothing. */
    public static final CommandBatch EMPTY = new CommandBatch(List.of());

    /** The ways in which a batch can get a stopped axis going again. */
    enum Drives {
        /** A controlword that asks for "enable operation". */
        BY_CONTROLWORD,
        /** An enable with no command to move beside it. */
        BY_ENABLE_ALONE,
        BY_ENABLE_WITH_MOTION,
        /** A command to move, a mode or a target, with no enable beside it. */
        BY_MOTION_ALONE
    }

    /** Those that count, in the order in which they are carried out. */
    final Directive[] directives;
    /** Whether a stop overrides some of what was asked. */
    final boolean overrides;
    /** Which commands it has, one bit for each. A cyclic stream has the same ones in every cycle. */
    final long layout;

    private final Stop stop;
    private final boolean hasSetpoint;
    private final Set<Drives> asked = EnumSet.noneOf(Drives.class);
    private final Set<Drives> withdrawn = EnumSet.noneOf(Drives.class);

    /** Takes directives in the order in which they are to be carried out. */
    @SuppressWarnings("EnumOrdinal") // The bits are only compared with each other.
    public CommandBatch(List<Directive> all) {
        List<Action> actions = all.stream().map(Directive::action).toList();
        stop = Precedence.strongest(actions);
        Predicate<Action> overridden = Precedence.overriddenAmong(actions);
        directives = all.stream().filter(each -> !overridden.test(each.action)).toArray(Directive[]::new);
        overrides = directives.length < all.size();
        long bits = 0;
        boolean enables = false;
        boolean moves = false;
        for (Directive each : all) {
            if (each.steers() && each.action instanceof Action.Order order) {
                bits |= 1L << order.command().ordinal();
                if (order.command() == Command.ENABLE) {
                    enables = each.stop == Stop.NONE;
                    withdrawn.addAll(enables ? Set.of() : Set.of(Drives.BY_ENABLE_ALONE, Drives.BY_ENABLE_WITH_MOTION));
                } else if (order.command() == Command.CONTROLWORD && each.stop.beats(Stop.HALT)) {
                    withdrawn.add(Drives.BY_CONTROLWORD);
                } else if (order.command() == Command.CONTROLWORD
                        && Stop.enables((int) order.value().at(0))) {
                    asked.add(Drives.BY_CONTROLWORD);
                } else {
                    moves |= each.stop == Stop.NONE;
                }
            }
        }
        layout = bits;
        hasSetpoint = moves;
        if (enables) {
            asked.add(moves ? Drives.BY_ENABLE_WITH_MOTION : Drives.BY_ENABLE_ALONE);
        } else if (moves && asked.isEmpty() && stop == Stop.NONE) {
            asked.add(Drives.BY_MOTION_ALONE);
        }
    }

    /** Returns the strongest stop in it. */
    public Stop stop() {
        return stop;
    }

    /** Returns whether it holds a stop, and nothing that could enable the drive or change anything else. */
    public boolean isOnlyAStop() {
        return stop != Stop.NONE && !drives() && Stream.of(directives).allMatch(each -> each.stop != Stop.NONE);
    }

    /** Returns whether it is what a cyclic master sends, who goes by the statusword: a state, a mode or targets. */
    public boolean isCyclic() {
        for (Directive each : directives) {
            if (each.steers() && each.command != null && !Precedence.moves(each.command)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether it has a command. Allocates nothing. */
    @SuppressWarnings("EnumOrdinal")
    public boolean has(Command command) {
        return (layout >> command.ordinal() & 1) != 0;
    }

    /** Returns whether it has a command to move, a mode or a target. */
    boolean hasSetpoint() {
        return hasSetpoint;
    }

    /** Returns whether it asks to drive in some way, even if its own stop overrides that. */
    boolean asks(Drives way) {
        return asked.contains(way);
    }

    /** Returns whether it takes one kind of enable back, so that the sender's next one is a new decision. */
    boolean withdraws(Drives way) {
        return withdrawn.contains(way);
    }

    /** Returns whether it asks to drive, and has no stop that overrides that. */
    public boolean drives() {
        return !asked.isEmpty() && !stop.beats(Stop.HALT);
    }
}
