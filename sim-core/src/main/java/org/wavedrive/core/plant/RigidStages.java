package org.wavedrive.core.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rigid stages within one {@link Shaft}, and the bodies after them. These bodies follow the shaft's first body. */
final class RigidStages {
    private final Transmission[] stages;
    private final double[] backwardEfforts;
    /** Whether a ratio varies, so that the speeds of the bodies are not in a fixed proportion. */
    final boolean curved;

    // The effort that the first stage needs at its input is offset + gain * travel.
    double offset;
    double gain;

    RigidStages(List<Transmission> stages) {
        this.stages = stages.toArray(Transmission[]::new);
        this.backwardEfforts = new double[stages.size()];
        this.curved = stages.stream().anyMatch(stage -> !stage.gearing.isStraight());
    }

    boolean hasFriction() {
        for (Transmission stage : stages) {
            if (stage.hasLosses() || stage.output.hasFriction()) {
                return true;
            }
        }
        return false;
    }

    void begin() {
        for (Transmission stage : stages) {
            stage.gearing.begin(stage.input.position, stage.input.travel);
            stage.output.sense = stage.gearing.slope < 0 ? -stage.input.sense : stage.input.sense;
            stage.output.begin();
        }
    }

    /**
     * Reflects the effort that is needed after the last body to the input of the first stage, adding the effort that
     * each body needs.
     */
    void condense(double lastOffset, double lastGain, double direction) {
        offset = lastOffset;
        gain = lastGain;
        for (int i = stages.length - 1; i >= 0; i--) {
            Transmission stage = stages[i];
            stage.offset = offset + stage.output.offset(direction);
            stage.gain = (gain + stage.output.gain) * stage.gearing.slope;
            double lever = stage.lever(direction);
            offset = lever * stage.offset;
            gain = lever * stage.gain;
        }
    }

    void assumeDriving(double direction) {
        for (Transmission stage : stages) {
            stage.assumeDriving(direction);
        }
    }

    void solve() {
        for (Transmission stage : stages) {
            stage.effort = stage.offset + stage.gain * stage.input.travel;
            stage.output.travel = stage.gearing.slope * stage.input.travel;
        }
    }

    /** Returns the last stage whose effort loads the flank opposite to the assumed one, or null if there is none. */
    @Nullable
    Transmission onOtherFlank() {
        for (int i = stages.length - 1; i >= 0; i--) {
            if (stages[i].pressesOtherFlank()) {
                return stages[i];
            }
        }
        return null;
    }

    /** Reflects the breakaway effort of the last body to the input, and sets the efforts in the stages to match. */
    double resistance(double lastEffort, double direction, boolean withInertia) {
        double effort = lastEffort;
        for (int i = stages.length - 1; i >= 0; i--) {
            stages[i].effort = effort + stages[i].output.resistance(direction, withInertia);
            effort = stages[i].inputEffort(direction);
        }
        return effort;
    }

    /** Saves the efforts at breakaway in the negative direction, for {@link #distributeStaticFriction}. */
    void keepBackwardEfforts() {
        for (int i = 0; i < stages.length; i++) {
            backwardEfforts[i] = stages[i].effort;
        }
    }

    /**
     * Sets the efforts at rest. Statics do not determine how static friction is distributed, so each effort is placed
     * at the same fraction between its negative and its positive breakaway value.
     */
    void distributeStaticFriction(double fraction) {
        for (int i = 0; i < stages.length; i++) {
            stages[i].effort = backwardEfforts[i] + fraction * (stages[i].effort - backwardEfforts[i]);
        }
    }

    /** Returns the sum of the bodies' gains, reflected to the first body without losses. */
    double losslessGain() {
        double sum = 0;
        for (int i = stages.length - 1; i >= 0; i--) {
            sum = (sum + stages[i].output.gain) * stages[i].gearing.slope * stages[i].gearing.slope;
        }
        return sum;
    }

    /** Returns the travel of the last body per unit of travel of the first. */
    double slope() {
        double slope = 1;
        for (Transmission stage : stages) {
            slope *= stage.gearing.slope;
        }
        return slope;
    }

    /** Returns the inertia of the bodies at the end of the step, reflected to the first body. */
    double inertia() {
        double sum = 0;
        for (int i = stages.length - 1; i >= 0; i--) {
            sum = (sum + stages[i].output.inertia) * stages[i].gearing.endSlope * stages[i].gearing.endSlope;
        }
        return sum;
    }

    /** Returns the momentum that follows from each body's own travel, reflected to the first body. */
    double endMomentum() {
        double sum = 0;
        for (int i = stages.length - 1; i >= 0; i--) {
            sum = (sum + stages[i].output.inertia * stages[i].output.endVelocity(stages[i].output.travel))
                    * stages[i].gearing.endSlope;
        }
        return sum;
    }

    void commit() {
        for (Transmission stage : stages) {
            stage.commitRigid();
        }
    }

    void passVelocity() {
        for (Transmission stage : stages) {
            stage.output.velocity = stage.gearing.endSlope * stage.input.velocity;
        }
    }

    /** Positions the bodies from the first body, between steps, and returns the position of the last. */
    double place() {
        for (Transmission stage : stages) {
            stage.gearing.place(stage.input.position);
            stage.output.position = stage.gearing.output;
        }
        return stages[stages.length - 1].output.position;
    }
}
