package org.wavedrive.core.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.math.Limits;

/**
 * Bodies that are joined by rigid stages and so share one coordinate: the travel of the first body, the head. In each
 * step, a shaft with friction either slides in one direction or is stuck, with a travel of exactly 0.
 *
 * <p>Shafts form a linked list, because following four links is faster than setting up a loop over an array.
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
    /**
     * The elastic stage after this shaft. It leads to the next shaft, or to the end stops while the load touches one.
     */
    @Nullable
    Transmission outgoing;

    private boolean hasFriction;
    private boolean wedging;
    /** +1 or -1 while the shaft slides, and 0 while it is stuck. */
    private double direction;

    private boolean imposed;
    private double imposedTravel;
    private double holding;

    /** The effort that the previous stage applies to the head. */
    private double applied;
    // The effort that the head needs, including everything after it, is offset + gain * travel.
    private double offset;
    private double gain;
    /**
     * The reciprocal of the sum of this shaft's gain and the previous spring's gain. It is not used while the shaft is
     * stuck.
     */
    private double compliance;

    Shaft(Body head, List<Transmission> rigid, @Nullable Transmission outgoing) {
        this.head = head;
        this.rigid = rigid.isEmpty() ? null : new RigidStages(rigid);
        this.outgoing = outgoing;
        this.massless = head.inertia == 0 && rigid.stream().allMatch(stage -> stage.output.inertia == 0);
        updateFrictionState();
    }

    /** Updates the friction state after the friction of a body has changed. */
    void updateFrictionState() {
        hasFriction = head.hasFriction()
                || (outgoing != null && outgoing.hasLosses())
                || (rigid != null && rigid.hasFriction());
        direction = hasFriction ? Math.signum(head.velocity) : 1;
    }

    /** Returns whether the shaft is one body with inertia and no Stribeck effect, and its spring has no hysteresis. */
    boolean isSimple() {
        return rigid == null
                && !massless
                && head.hasConstantFriction()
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
            updateFrictionState();
        }
    }

    boolean isImposed() {
        return imposed;
    }

    /**
     * Returns the effort that the imposed motion needed in the last step. At rest it is the minimum that holds the
     * shaft.
     */
    double reaction() {
        return direction == 0 && hasFriction ? holding : offset + gain * head.travel;
    }

    /** Starts a step, using the travels of the last step as the first estimate. */
    void begin() {
        head.begin();
        if (rigid != null) {
            rigid.begin();
        }
        if (outgoing != null) {
            outgoing.begin();
        }
    }

    /**
     * Computes the effort that this shaft needs, including all shafts after it. The next shaft must be condensed first.
     */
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
            // A back-driven self-locking stage has a negative lever. If that outweighs the inertia, the shaft cannot
            // slide this way (Painleve's paradox): either the input drives, or the shaft wedges.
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
     * @param drive the effort that the previous spring would apply if this shaft stood still
     * @return the corresponding effort for the next shaft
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

    /**
     * Checks the solution against the assumed friction state. If the assumption was wrong, corrects it and returns
     * false.
     */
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

    /**
     * Works like {@link #confirm}, but a shaft that was wrongly assumed to slide sticks, and a stuck shaft stays stuck.
     */
    boolean confirmOrStick() {
        if (direction == 0 || imposed || confirm()) {
            return true;
        }
        direction = 0;
        return false;
    }

    /** A stuck shaft stays stuck under any effort between its negative and its positive breakaway effort. */
    private boolean confirmStuck() {
        double backward = resistance(-1, true);
        if (rigid != null) {
            rigid.keepBackwardEfforts();
        }
        double forward = resistance(1, true);
        double tolerance = TOLERANCE * (Math.abs(forward) + Math.abs(backward));
        if (!imposed && (applied > forward + tolerance || applied < backward - tolerance)) {
            direction = applied > forward ? 1 : -1;
            resistance(direction, true);
            return false;
        }
        holding = applied < backward ? backward : applied > forward ? forward : applied;
        if (rigid != null) {
            rigid.distributeStaticFriction(forward > backward ? (holding - backward) / (forward - backward) : 0);
        }
        return true;
    }

    /** Returns the breakaway effort at the head in a direction, and sets the loaded flanks of the stages to match. */
    private double resistance(double sign, boolean withInertia) {
        double effort = outgoing == null ? 0 : outgoing.inputEffort(sign);
        return head.resistance(sign, withInertia)
                + (rigid == null ? effort : rigid.resistance(effort, sign, withInertia));
    }

    /**
     * Returns the approximate deflection of the chain on both sides of the outgoing spring, per unit of effort in that
     * spring.
     */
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

    /** Adopts the solved step. The head's position has already been updated. */
    void commit() {
        double start = head.velocity;
        double end = massless ? head.meanVelocity() : head.endVelocity(head.travel);
        if (rigid != null) {
            if (rigid.curved && !massless) {
                // Fit one velocity to the velocities of the bodies, weighted by inertia. This can only remove energy.
                double inertia = inertia();
                end = inertia > 0 ? (head.inertia * end + rigid.endMomentum()) / inertia : head.meanVelocity();
            }
            rigid.commit();
        }
        if (start * end <= 0 && hasFriction && !imposed) {
            if (start * end < 0 && start * head.travel >= 0) {
                end *= reboundFraction(start, end);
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
     * Corrects a reversal within the step. The shaft came to rest, but the solver kept the friction in its old
     * direction. Returns the fraction of the reversed speed that the efforts really produce against reversed friction,
     * or 0 if the shaft sticks.
     */
    private double reboundFraction(double start, double end) {
        double sign = Math.signum(end);
        double excess = sign * (applied - resistance(sign, false));
        return excess <= 0 ? 0 : Math.min(1, excess / (inertia() * Math.abs(end - start) * head.rate));
    }

    /** Abandons a step that could not be solved. The shaft stays where it is and loses speed, which adds no energy. */
    void abandonStep() {
        head.travel = 0;
        if (rigid != null) {
            rigid.solve();
        }
        setVelocity(head.velocity / 2);
        updateFrictionState();
    }

    void setVelocity(double velocity) {
        head.velocity = velocity;
        if (rigid != null) {
            rigid.passVelocity();
        }
    }

    /** Sets the position of the head, between steps, and returns the position of the last body. */
    double place(double position) {
        head.position = position;
        double last = rigid == null ? position : rigid.place();
        if (outgoing != null) {
            outgoing.gearing.place(last);
        }
        return last;
    }
}
