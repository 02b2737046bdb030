package org.wavedrive.core.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rigid stages within one {@link Shaft}, with the bodies after them. These follow the shaft's first body. */
final class RigidStages {
    private final Transmission[] stages;
    private final double[] backwardEfforts;
    /** Whether the ratio varies, so that the bodies' speeds do not keep in proportion. */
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

    /** Carries what is needed after the last body back to the first stage's input, adding each body's own needs. */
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

    /** Returns the last stage whose effort presses the other flank than was assumed, or null. */
    @Nullable
    Transmission onOtherFlank() {
        for (int i = stages.length - 1; i >= 0; i--) {
            if (stages[i].pressesOtherFlank()) {
                return stages[i];
            }
        }
        return null;
    }

    /** Carries the effort that just starts the last body back to the input, and leaves the stages' efforts to match. */
    double resistance(double lastEffort, double way, boolean withInertia) {
        double effort = lastEffort;
        for (int i = stages.length - 1; i >= 0; i--) {
            stages[i].effort = effort + stages[i].output.resistance(way, withInertia);
            effort = stages[i].inputEffort(way);
        }
        return effort;
    }

    /** Keeps the efforts at the point of starting backward, for {@link #shareOut}. */
    void keepBackwardEfforts() {
        for (int i = 0; i < stages.length; i++) {
            backwardEfforts[i] = stages[i].effort;
        }
    }

    /** Statics leave open how friction at rest is shared out, so each part goes the same share of the way forward. */
    void shareOut(double share) {
        for (int i = 0; i < stages.length; i++) {
            stages[i].effort = backwardEfforts[i] + share * (stages[i].effort - backwardEfforts[i]);
        }
    }

    /** Returns the bodies' gains as the first body feels them, without losses. */
    double losslessGain() {
        double sum = 0;
        for (int i = stages.length - 1; i >= 0; i--) {
            sum = (sum + stages[i].output.gain) * stages[i].gearing.slope * stages[i].gearing.slope;
        }
        return sum;
    }

    /** Returns the last body's travel per travel of the first. */
    double slope() {
        double slope = 1;
        for (Transmission stage : stages) {
            slope *= stage.gearing.slope;
        }
        return slope;
    }

    /** Returns the bodies' inertia at the end of the step, as the first body feels it. */
    double inertia() {
        double sum = 0;
        for (int i = stages.length - 1; i >= 0; i--) {
            sum = (sum + stages[i].output.inertia) * stages[i].gearing.endSlope * stages[i].gearing.endSlope;
        }
        return sum;
    }

    /** Returns the momentum that the bodies' own travels leave them with, as the first body feels it. */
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

    /** Follows the first body outside a step, and returns the position of the last. */
    double place() {
        for (Transmission stage : stages) {
            stage.gearing.place(stage.input.position);
            stage.output.position = stage.gearing.output;
        }
        return stages[stages.length - 1].output.position;
    }
}
