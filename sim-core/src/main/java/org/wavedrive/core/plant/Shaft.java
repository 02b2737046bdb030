package org.wavedrive.core.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.math.Limits;

/**
 * Bodies joined by rigid stages, which have one coordinate between them: the travel of the first. In each step a shaft
 * with friction either slides one way or is stuck, with a travel of exactly 0.
 *
 * <p>Shafts link to their neighbours, because a walk along four links costs less than setting up a loop over an array.
 */
final class Shaft {
    private static final double TOLERANCE = 1e-11;

    final Body head;
    private final @Nullable RigidStages rigid;
    private final boolean massless;

    @Nullable
    Shaft previous;

    @Nullable
    Shaft next;
    /** The elastic stage after this shaft: to the next shaft, or to the end stops while they are near. */
    @Nullable
    Transmission outgoing;

    private boolean hasFriction;
    private boolean wedging;
    /** +1 or -1 while it slides, and 0 while it is stuck. */
    private double direction;

    private boolean imposed;
    private double imposedTravel;
    private double holding;

    /** The effort that the stage before puts on the head. */
    private double applied;
    // The effort that the head needs, with all that follows it, is offset + gain * travel.
    private double offset;
    private double gain;
    /** One over the sum of this gain and that of the spring before, or 0 while it is stuck. */
    private double compliance;

    Shaft(Body head, List<Transmission> rigid, @Nullable Transmission outgoing) {
        this.head = head;
        this.rigid = rigid.isEmpty() ? null : new RigidStages(rigid);
        this.outgoing = outgoing;
        this.massless = head.inertia == 0 && rigid.stream().allMatch(stage -> stage.output.inertia == 0);
        reviewFriction();
    }

    /** Takes note of a change in the bodies' friction. */
    void reviewFriction() {
        hasFriction = head.hasFriction()
                || (outgoing != null && outgoing.hasLosses())
                || (rigid != null && rigid.hasFriction());
        direction = hasFriction ? Math.signum(head.velocity) : 1;
    }

    /** Returns whether it is one body with inertia and plain friction, before a spring without hysteresis. */
    boolean isSimple() {
        return rigid == null
                && !massless
                && head.hasPlainFriction()
                && (outgoing == null || !outgoing.spring().hasHysteresis());
    }

    boolean hasFriction() {
        return hasFriction;
    }

    double direction() {
        return direction;
    }

    /** Prescribes the travel of the coming steps. */
    void impose(double travel) {
        imposed = true;
        imposedTravel = travel;
        direction = Math.signum(travel);
    }

    void release() {
        if (imposed) {
            imposed = false;
            reviewFriction();
        }
    }

    boolean isImposed() {
        return imposed;
    }

    /** Returns the effort that an imposed motion took in the last step; at rest, the minimum that holds the shaft. */
    double reaction() {
        return direction == 0 && hasFriction ? holding : offset + gain * head.travel;
    }

    /** Starts a step, with the travels of the last one as the guess. */
    void begin() {
        head.begin();
        if (rigid != null) {
            rigid.begin();
        }
        if (outgoing != null) {
            outgoing.begin();
        }
    }

    /** Sums what this shaft needs with all after it. The next shaft must have been condensed already. */
    void condense() {
        Transmission stage = outgoing;
        Shaft after = next;
        if (stage != null) {
            if (after == null || after.direction == 0) {
                stage.condenseAgainstGround();
            } else {
                after.finishCondensing(stage.springGain());
                stage.condense(after.offset, after.gain, after.compliance);
            }
        }
        sum();
    }

    /** Completes {@link #condense} with the gain of the spring before this shaft, or 0 for the first. */
    void finishCondensing(double springGain) {
        wedging = gain + springGain <= 0 && direction != 0 && !imposed;
        if (wedging) {
            // A self-locking stage that is driven backward has a negative lever. Where that outweighs the inertia, the
            // shaft cannot slide so (Painleve's paradox): the input must drive, or the shaft wedges.
            if (rigid != null) {
                rigid.assumeDriving(direction);
            }
            if (outgoing != null) {
                outgoing.assumeDriving(direction);
            }
            sum();
        }
        compliance = 1 / (gain + springGain);
    }

    private void sum() {
        double sumOffset = 0;
        double sumGain = 0;
        Transmission stage = outgoing;
        if (stage != null) {
            double lever = stage.lever(direction);
            sumOffset = lever * stage.offset;
            sumGain = lever * stage.gain;
        }
        if (rigid != null) {
            rigid.condense(sumOffset, sumGain, direction);
            sumOffset = rigid.offset;
            sumGain = rigid.gain;
        }
        offset = sumOffset + head.offset(direction);
        gain = sumGain + head.gain;
    }

    /**
     * Solves for the travels, and for the efforts in the stages.
     *
     * @param drive the effort that the spring before would give if this shaft stood still
     * @return the same for the next shaft
     */
    double solve(double drive) {
        head.travel = imposed ? imposedTravel : direction == 0 ? 0 : (drive - offset) * compliance;
        if (rigid != null) {
            rigid.solve();
        }
        Transmission stage = outgoing;
        if (stage == null) {
            return 0;
        }
        double nextDrive = stage.solve();
        if (next != null) {
            next.applied = stage.effort;
        }
        return nextDrive;
    }

    /** Checks the solution against the assumed state of friction. If that was wrong, changes it and returns false. */
    boolean confirm() {
        if (!hasFriction) {
            return true;
        }
        if (direction == 0) {
            return confirmStuck();
        }
        if (head.travel * direction < 0) {
            direction = 0;
            return false;
        }
        Transmission wrong = outgoing != null && outgoing.pressesOtherFlank()
                ? outgoing
                : rigid == null ? null : rigid.onOtherFlank();
        if (wrong == null) {
            return true;
        }
        if (wedging && wrong.selfLocks()) {
            direction = 0;
        } else {
            wrong.changeFlank();
        }
        return false;
    }

    /** As {@link #confirm}, but a shaft that was wrongly taken to slide sticks, and a stuck one stays so. */
    boolean confirmOrStick() {
        if (direction == 0 || imposed || confirm()) {
            return true;
        }
        direction = 0;
        return false;
    }

    /** A stuck shaft holds any effort between those that would start it backward and forward. */
    private boolean confirmStuck() {
        double backward = resistance(-1, true);
        if (rigid != null) {
            rigid.keepBackwardEfforts();
        }
        double forward = resistance(1, true);
        double slack = TOLERANCE * (Math.abs(forward) + Math.abs(backward));
        if (!imposed && (applied > forward + slack || applied < backward - slack)) {
            direction = applied > forward ? 1 : -1;
            resistance(direction, true);
            return false;
        }
        holding = applied < backward ? backward : applied > forward ? forward : applied;
        if (rigid != null) {
            rigid.shareOut(forward > backward ? (holding - backward) / (forward - backward) : 0);
        }
        return true;
    }

    /** Returns the effort on the head that just starts it in a direction, and leaves the stages' flanks to match. */
    private double resistance(double way, boolean withInertia) {
        double effort = outgoing == null ? 0 : outgoing.inputEffort(way);
        return head.resistance(way, withInertia)
                + (rigid == null ? effort : rigid.resistance(effort, way, withInertia));
    }

    /** Returns about how far the chain on both sides of the outgoing spring gives per effort in it. */
    double complianceAroundSpring() {
        return complianceAtEnd() + (next == null || next.direction == 0 ? 0 : 1 / Math.abs(next.gain));
    }

    private double complianceAtEnd() {
        if (direction == 0 || imposed || outgoing == null) {
            return 0;
        }
        double sum = head.gain + (rigid == null ? 0 : rigid.losslessGain());
        if (previous != null && previous.outgoing != null) {
            double spring = previous.outgoing.springGain();
            sum += spring / (1 + spring * previous.complianceAtEnd());
        }
        double slope = outgoing.gearing.slope * (rigid == null ? 1 : rigid.slope());
        return slope * slope / sum;
    }

    /** Takes on the solved step. The head's position has moved already. */
    void commit() {
        double start = head.velocity;
        double end = massless ? head.meanVelocity() : head.endVelocity(head.travel);
        if (rigid != null) {
            if (rigid.curved && !massless) {
                // One velocity is fitted to the bodies' own, weighted by inertia. That can only lose energy.
                double inertia = inertia();
                end = inertia > 0 ? (head.inertia * end + rigid.endMomentum()) / inertia : head.meanVelocity();
            }
            rigid.commit();
        }
        if (start * end <= 0 && hasFriction && !imposed) {
            if (start * end < 0 && start * head.travel >= 0) {
                end *= reboundShare(start, end);
            }
            direction = Math.signum(end);
        }
        setVelocity(Limits.flush(end));
        if (outgoing != null) {
            outgoing.commitElastic();
        }
    }

    private double inertia() {
        return head.inertia + (rigid == null ? 0 : rigid.inertia());
    }

    /**
     * The shaft came to rest within the step, and friction then went on pushing the old way. Returns the share of the
     * speed beyond rest that the efforts really give against reversed friction: 0 if it sticks.
     */
    private double reboundShare(double start, double end) {
        double way = Math.signum(end);
        double excess = way * (applied - resistance(way, false));
        return excess <= 0 ? 0 : Math.min(1, excess / (inertia() * Math.abs(end - start) * head.rate));
    }

    /** Drops a step that could not be solved. The shaft stays where it is and loses speed, which makes no energy. */
    void giveUp() {
        head.travel = 0;
        if (rigid != null) {
            rigid.solve();
        }
        setVelocity(head.velocity / 2);
        reviewFriction();
    }

    void setVelocity(double velocity) {
        head.velocity = velocity;
        if (rigid != null) {
            rigid.passVelocity();
        }
    }

    /** Puts the head at a position, outside a step, and returns the position of the last body. */
    double place(double position) {
        head.position = position;
        double last = rigid == null ? position : rigid.place();
        if (outgoing != null) {
            outgoing.gearing.place(last);
        }
        return last;
    }
}
