package org.wavedrive.core.control;

/** What the sensors report: all that a {@link Controller} sees. One thread fills it in and then updates the controller. */
public final class Feedback {
    /** The motor's encoder, in rad, counted on over whole turns. */
    public double motorAngle;
    /** The scale on the output, in rad or m. */
    public double outputPosition;
    /** The winding's current in A; for a PMSM, its alpha component, which is the current of phase A. */
    public double current;
    /** A PMSM's beta component, in A. */
    public double currentBeta;
    /** The supply in V. */
    public double supply;
    /** The optical counter of a stepping gear: the number of the dwell that the wave generator is nearest to. */
    public long stepCount;
    /** Whether the low limit switch is pressed. */
    public boolean lowSwitch;
    /** Whether the high limit switch is pressed. */
    public boolean highSwitch;

    /** Makes a record with every reading at zero. */
    public Feedback() {}
}
