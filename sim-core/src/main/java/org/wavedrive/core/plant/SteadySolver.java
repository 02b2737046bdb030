package org.wavedrive.core.plant;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Range;

/**
 * A faster step for a {@link Chain}, valid while no state changes: no shaft starts or stops, no loaded flank changes,
 * and every spring stays on its segment. That is true of nearly every step, and most of the elimination is then the
 * same as in the previous step.
 *
 * <p>The equations are those of the chain. They are eliminated from both ends toward the pivot, the only shaft whose
 * stage may have a varying ratio. All factors except the pivot's are therefore computed once, and a step needs one
 * division. A step that would change any state is left to the chain.
 */
final class SteadySolver {
    /**
     * A shaft and the stage after it. For a travel t, the equation of its body is {@code gain t = force + previous
     * effort - lever effort}.
     */
    private static final class Cell {
        final Shaft shaft;
        final Body body;

        // The last cell has a dummy stage that carries no effort, and its next cell is itself.
        final Transmission stage;
        final Gearing gearing;
        Cell next = this;
        Cell previous = this;

        // The assumed state. The direction is 0 if there is no friction, and the flank is 0 if there are no losses.
        boolean stuck;
        double direction;
        double flank;
        double friction;
        double loss;

        // The spring's linearisation: its effort is intercept + stiffness * twist + springGain * change.
        double intercept;
        double stiffness;
        double springGain;
        double lowTwist;
        double highTwist;
        double cappedGain;

        // The elimination of the body at the far end of this spring: the reciprocal of the body's and the spring's
        // summed gains, and the fractions of the spring's effort and of the body's force that reach the near end.
        double compliance;
        double springFraction;
        double forceFraction;

        // The values of the current step.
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

    /**
     * Returns a solver for a chain of single bodies and simple springs with at most one varying ratio, or else null.
     */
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

    /** Discards the cached factors. Call it after changing a shaft or a spring between steps. */
    void invalidate() {
        ready = false;
    }

    /** Caches the factors for the assumptions that the chain has just confirmed. */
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
        cell.direction = cell.shaft.hasFriction() ? direction : 0;
        cell.friction = direction * cell.body.coulomb;
        cell.flank = cell.stage.hasLosses() && !cell.stuck ? cell.stage.flank() : 0;
        cell.loss = cell.stage.loss(direction);
        Spring line = cell.stage.spring;
        if (line != null) {
            ready = line.isLinear();
            cell.stiffness = line.stiffness();
            cell.intercept = line.intercept();
            cell.springGain = line.gain;
            cell.cappedGain = line.cappedGain();
            cell.lowTwist = Math.max(line.low(), -cell.stage.skipTwist);
            cell.highTwist = Math.min(line.high(), cell.stage.skipTwist);
        }
    }

    /** A gain that is not positive comes from a self-locking stage that may wedge. Such steps are left to the chain. */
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
                    + cell.loss * cell.gearing.slope * cell.gearing.slope * cell.springGain * cell.springFraction;
        }
        gain = rotorGain;
        for (Cell cell = first; cell != pivot; cell = cell.next) {
            ready &= cell.loss > 0;
            eliminate(cell, cell.stuck, gain, cell.loss * cell.gearing.slope * cell.gearing.slope * cell.springGain);
            cell.forceFraction *= cell.gearing.slope;
            gain = cell.next.body.gain + cell.springGain * cell.springFraction;
        }
        pivotGain = gain;
        ready &= pivot.loss > 0;
    }

    private static void eliminate(Cell cell, boolean stuck, double bodyGain, double springGain) {
        cell.compliance = stuck ? 0 : 1 / (bodyGain + springGain);
        cell.springFraction = stuck ? 1 : bodyGain * cell.compliance;
        cell.forceFraction = cell.springGain * cell.compliance;
    }

    /** Takes a step and returns true, or changes nothing and returns false. */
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
            carried = cell.springFraction * stretch(cell) - cell.forceFraction * force;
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
                    + cell.springFraction * stretch(cell)
                    + cell.forceFraction * force;
        }

        double lever = centre.loss * centre.gearing.slope;
        double centreTravel = centre.stuck
                ? 0
                : (force - lever * carried)
                        / (pivotGain + lever * centre.gearing.slope * centre.springGain * centre.springFraction);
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

    /** Returns whether the solved step is consistent with every assumption. */
    private boolean holds() {
        double applied = 0;
        for (Cell cell = first; cell != last; cell = cell.next) {
            double change = cell.gearing.slope * cell.travel - cell.next.travel;
            double effort = cell.spring + cell.springGain * change;
            double damper = cell.cappedGain * change;
            double end = cell.twist + change;
            double reflected = cell.gearing.slope * effort;
            if (!(end >= cell.lowTwist && end <= cell.highTwist)
                    || Math.abs(damper) > Math.abs(effort - damper)
                    || cell.flank * reflected < 0
                    || !keepsFrictionState(cell, applied, reflected)) {
                return false;
            }
            cell.effort = effort;
            applied = effort;
        }
        double end = last.body.position + last.travel;
        return keepsFrictionState(last, applied, 0) && end >= lowEnd && end <= highEnd;
    }

    /** Returns whether a sliding body keeps its direction, or a stuck body stays stuck. */
    private static boolean keepsFrictionState(Cell cell, double applied, double reflected) {
        if (!cell.stuck) {
            return cell.direction * cell.body.endVelocity(cell.travel) > 0 || cell.direction == 0;
        }
        double free = applied + cell.body.impulse();
        return free <= cell.stage.resistance(reflected, 1) + cell.body.coulomb
                && free >= cell.stage.resistance(reflected, -1) - cell.body.coulomb;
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
