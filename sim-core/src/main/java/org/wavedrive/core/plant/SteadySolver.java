package org.wavedrive.core.plant;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Range;

/**
 * The step of a {@link Chain} for as long as nothing switches: no shaft starts or stops, no flank changes, and every spring
 * stays on its line. That is nearly every step, and then most of the elimination is the same as in the last one.
 *
 * <p>The equations are the chain's. They are eliminated from both ends toward the pivot, the one shaft whose stage may have a
 * varying ratio. So all factors but the pivot's are worked out once, and a step takes one division. A step that would switch
 * anything is left undone, for the chain to take.
 */
final class SteadySolver {
    /** A shaft with the stage after it. With travel t, its body needs {@code gain t = force + effort before - lever effort}. */
    private static final class Cell {
        final Shaft shaft;
        final Body body;

        // The last cell has a stage that carries nothing, and is its own next.
        final Transmission stage;
        final Gearing gearing;
        Cell next = this;
        Cell previous = this;

        // What was assumed. The way is 0 where there is no friction, and the flank 0 where there is no loss.
        boolean stuck;
        double way;
        double flank;
        double friction;
        double loss;

        // The spring's line: its effort is intercept + stiffness * twist + springGain * change.
        double intercept;
        double stiffness;
        double springGain;
        double lowTwist;
        double highTwist;
        double cappedGain;

        // The elimination of the body at the far end of this spring: one over its gain with the spring's,
        // and the shares of the spring's effort and of that body's force that reach the near end.
        double compliance;
        double springShare;
        double forceShare;

        // The step under way.
        double twist;
        double force;
        double spring;
        double travel;
        double effort;

        Cell(Shaft shaft, Transmission stage) {
            this.shaft = shaft;
            this.stage = stage;
            body = shaft.head;
            gearing = stage.gearing;
        }
    }

    private final Cell first;
    private final Cell last;
    private final Cell pivot;
    private final double lowEnd;
    private final double highEnd;
    private boolean ready;
    private double rotorGain;
    private double pivotGain;

    private SteadySolver(List<Cell> cells, Cell pivot, Range travel) {
        this.pivot = pivot;
        first = cells.get(0);
        last = cells.get(cells.size() - 1);
        lowEnd = travel.min();
        highEnd = travel.max();
        for (int i = 1; i < cells.size(); i++) {
            cells.get(i - 1).next = cells.get(i);
            cells.get(i).previous = cells.get(i - 1);
        }
    }

    /** Returns one for a chain of single bodies and plain springs, with at most one varying ratio, or else null. */
    static @Nullable SteadySolver of(List<Shaft> shafts, Range travel) {
        List<Cell> cells = shafts.stream()
                .map(shaft -> new Cell(
                        shaft, Objects.requireNonNullElseGet(shaft.outgoing, () -> Transmission.none(shaft.head))))
                .toList();
        List<Cell> curved =
                cells.stream().filter(cell -> !cell.gearing.isStraight()).toList();
        return cells.size() < 2 || curved.size() > 1 || !shafts.stream().allMatch(Shaft::isSimple)
                ? null
                : new SteadySolver(cells, curved.isEmpty() ? cells.get((cells.size() - 1) / 2) : curved.get(0), travel);
    }

    /** Call it when something has been changed from outside. */
    void forget() {
        ready = false;
    }

    /** Takes the assumptions that the chain has just confirmed. */
    void prepare() {
        ready = last.shaft.outgoing == null && !first.shaft.isImposed();
        for (Cell cell = first; ready; cell = cell.next) {
            assume(cell);
            if (cell == last) {
                eliminate();
                return;
            }
        }
    }

    private void assume(Cell cell) {
        double direction = cell.shaft.direction();
        cell.stuck = direction == 0;
        cell.way = cell.shaft.hasFriction() ? direction : 0;
        cell.friction = direction * cell.body.coulomb;
        cell.flank = cell.stage.hasLosses() && !cell.stuck ? cell.stage.flank() : 0;
        cell.loss = cell.stage.loss(direction);
        Spring line = cell.stage.spring;
        if (line != null) {
            ready = line.isPlain();
            cell.stiffness = line.stiffness();
            cell.intercept = line.intercept();
            cell.springGain = line.gain;
            cell.cappedGain = line.cappedGain();
            cell.lowTwist = Math.max(line.low(), -cell.stage.skipTwist);
            cell.highTwist = Math.min(line.high(), cell.stage.skipTwist);
        }
    }

    /** A gain that is not positive belongs to a self-locking stage that may wedge, which is the chain's to judge. */
    private void eliminate() {
        rotorGain = first.body.gain;
        double gain = last.body.gain;
        for (Cell cell = last.previous; ; cell = cell.previous) {
            ready &= gain > 0 || cell.next.stuck;
            eliminate(cell, cell.next.stuck, gain, cell.springGain);
            if (cell == pivot) {
                break;
            }
            gain = cell.body.gain
                    + cell.loss * cell.gearing.slope * cell.gearing.slope * cell.springGain * cell.springShare;
        }
        gain = rotorGain;
        for (Cell cell = first; cell != pivot; cell = cell.next) {
            ready &= cell.loss > 0;
            eliminate(cell, cell.stuck, gain, cell.loss * cell.gearing.slope * cell.gearing.slope * cell.springGain);
            cell.forceShare *= cell.gearing.slope;
            gain = cell.next.body.gain + cell.springGain * cell.springShare;
        }
        pivotGain = gain;
        ready &= pivot.loss > 0;
    }

    private static void eliminate(Cell cell, boolean stuck, double bodyGain, double springGain) {
        cell.compliance = stuck ? 0 : 1 / (bodyGain + springGain);
        cell.springShare = stuck ? 1 : bodyGain * cell.compliance;
        cell.forceShare = cell.springGain * cell.compliance;
    }

    /** Makes a step and returns true, or changes nothing and returns false. */
    boolean step() {
        if (!ready || first.body.gain != rotorGain) {
            return false;
        }
        Cell centre = pivot;
        centre.gearing.begin(centre.body.position, centre.body.travel);

        double force = last.body.impulse() - last.friction;
        double carried;
        for (Cell cell = last.previous; ; cell = cell.previous) {
            cell.next.force = force;
            carried = cell.springShare * stretch(cell) - cell.forceShare * force;
            if (cell == centre) {
                break;
            }
            force = cell.body.impulse() - cell.friction - cell.loss * cell.gearing.slope * carried;
        }
        force = first.body.impulse() - first.friction;
        for (Cell cell = first; cell != centre; cell = cell.next) {
            cell.force = force;
            force = cell.next.body.impulse()
                    - cell.next.friction
                    + cell.springShare * stretch(cell)
                    + cell.forceShare * force;
        }

        double lever = centre.loss * centre.gearing.slope;
        double centreTravel = centre.stuck
                ? 0
                : (force - lever * carried)
                        / (pivotGain + lever * centre.gearing.slope * centre.springGain * centre.springShare);
        centre.travel = centreTravel;
        double travel = centreTravel;
        for (Cell cell = centre; cell != first; ) {
            cell = cell.previous;
            travel = (cell.force - cell.loss * cell.gearing.slope * (cell.spring - cell.springGain * travel))
                    * cell.compliance;
            cell.travel = travel;
        }
        travel = centreTravel;
        for (Cell cell = centre; cell != last; cell = cell.next) {
            travel = (cell.spring + cell.next.force + cell.springGain * cell.gearing.slope * travel) * cell.compliance;
            cell.next.travel = travel;
        }
        if (!holds()) {
            return false;
        }
        commit();
        return true;
    }

    private static double stretch(Cell cell) {
        cell.twist = cell.stage.elasticTwist();
        cell.spring = cell.intercept + cell.stiffness * cell.twist;
        return cell.spring;
    }

    /** Returns whether the solved step bears out every assumption. */
    private boolean holds() {
        double applied = 0;
        for (Cell cell = first; cell != last; cell = cell.next) {
            double change = cell.gearing.slope * cell.travel - cell.next.travel;
            double effort = cell.spring + cell.springGain * change;
            double damper = cell.cappedGain * change;
            double end = cell.twist + change;
            double felt = cell.gearing.slope * effort;
            if (!(end >= cell.lowTwist && end <= cell.highTwist)
                    || Math.abs(damper) > Math.abs(effort - damper)
                    || cell.flank * felt < 0
                    || !keepsOn(cell, applied, felt)) {
                return false;
            }
            cell.effort = effort;
            applied = effort;
        }
        double end = last.body.position + last.travel;
        return keepsOn(last, applied, 0) && end >= lowEnd && end <= highEnd;
    }

    /** Returns whether a body goes on sliding its way, or is still held. */
    private static boolean keepsOn(Cell cell, double applied, double felt) {
        if (!cell.stuck) {
            return cell.way * cell.body.endVelocity(cell.travel) > 0 || cell.way == 0;
        }
        double free = applied + cell.body.impulse();
        return free <= cell.stage.resistance(felt, 1) + cell.body.coulomb
                && free >= cell.stage.resistance(felt, -1) - cell.body.coulomb;
    }

    private void commit() {
        for (Cell cell = first; ; cell = cell.next) {
            Body body = cell.body;
            body.velocity = Limits.flush(body.endVelocity(cell.travel));
            body.travel = cell.travel;
            body.position += cell.travel;
            if (cell == last) {
                return;
            }
            cell.stage.effort = cell.effort;
            cell.gearing.commit(body.position, cell.travel, cell.effort);
        }
    }
}
