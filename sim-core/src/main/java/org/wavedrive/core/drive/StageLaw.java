package org.wavedrive.core.drive;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/**
 * How one type of stage transmits motion and power, as computed from its keys.
 *
 * <p>Every type must state its ratio and check its own keys. The other methods describe optional effects. By default a
 * stage has none of them, and its efficiencies come from the keys that all stages share.
 *
 * <p>Each method reads its keys when it is called, so that validation can work on an incomplete section. Any thread may
 * call them. They allocate, so code in the step copies the values at construction.
 */
@Internal
public abstract class StageLaw {
    final Section values;

    StageLaw(Section values) {
        this.values = values;
    }

    /** Returns the output travel per unit of input travel. For a stepping gear it is the value in a move sector. */
    abstract double slope();

    /**
     * Reports the mistakes that only this type of stage can have.
     *
     * @param path the place of the stage in the drive, such as {@code stage[1]}
     */
    abstract void check(String path, Problems problems);

    /** Returns a sentence for each combination of this stage's keys that is valid but probably unintended. */
    List<String> warnings(String name) {
        return List.of();
    }

    /**
     * Returns how far such a stage typically deflects at its full load, in rad or m. {@link AssumedSprings} derives a
     * missing stiffness from it. The defaults, 10 arcmin and 20 um, are assumed for a gearhead and a ball screw.
     */
    double typicalDeflection(Axis output) {
        return output == Axis.ROTARY ? Math.toRadians(10.0 / 60) : 20e-6;
    }

    /** Returns the ratio of output power to input power while the input drives. */
    double efficiency() {
        return values.get(Stage.EFFICIENCY);
    }

    /** Returns the ratio of input power to output power while the load back-drives the stage. */
    double backEfficiency() {
        return values.find(Stage.BACK_EFFICIENCY).orElse(2 - 1 / efficiency());
    }

    /** Returns the section with the {@link Stepping} keys, if this is a stepping gear. */
    Optional<Section> stepping() {
        return Optional.empty();
    }

    /** Returns whether the input is the wave generator of a strain wave gear. */
    public boolean hasWaveGenerator() {
        return false;
    }

    /** Returns whether a belt pulls the output. Only drawings depend on this. */
    public boolean hasBelt() {
        return false;
    }

    /** Returns the relative error of the slope: the excess travel per unit of nominal travel. */
    public double slopeError() {
        return 0;
    }

    /** Returns the measured position error, as {@link ErrorPoint} rows by nominal output position. */
    public List<Section> errorTable() {
        return List.of();
    }

    /** Returns the load-dependent transmission error, as {@link Wave#LEVEL} sections by ascending torque. */
    public List<Section> loadedError() {
        return List.of();
    }

    /** Returns the output torque or force above which the teeth skip, if they can. */
    public Optional<Double> skipTorque() {
        return Optional.empty();
    }

    /** Returns the rated operating point from which the gear's life follows, if it has one. */
    public Optional<GearRating> rating() {
        return Optional.empty();
    }

    /** Returns the rating for the average torque at the output in N m, if there is one that holds at any speed. */
    public Optional<Double> continuousTorque() {
        return Optional.empty();
    }

    /** Returns the rating for the repeated peak torque at the output in N m, if there is one. */
    public Optional<Double> peakTorque() {
        return Optional.empty();
    }

    /** Returns the output torque above which the tooth tips interfere, if they can. */
    public Optional<Double> interferenceTorque() {
        return Optional.empty();
    }
}
