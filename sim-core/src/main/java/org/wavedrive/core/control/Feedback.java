package org.wavedrive.core.control;

/**
 * The sensor readings, which are the only inputs of a {@link Controller}. One thread fills them in and then updates the
 * controller.
 */
public final class Feedback {
    /** The motor encoder's angle in rad. It accumulates over revolutions and must not wrap. */
    public double motorAngle;
    /** The position from the scale on the output, in rad or m. */
    public double outputPosition;
    /** The winding current in A. For a PMSM it is the alpha component, which equals the current of phase A. */
    public double current;
    /** The beta component of a PMSM's current, in A. */
    public double currentBeta;
    /** The supply voltage in V. */
    public double supply;
    /** The optical counter of a stepping gear: the number of the dwell that is nearest to the wave generator. */
    public long stepCount;
    /** Whether the low limit switch is pressed. */
    public boolean lowSwitch;
    /** Whether the high limit switch is pressed. */
    public boolean highSwitch;
    /** Whether the home switch is pressed. */
    public boolean homeSwitch;
    /** The number of index pulses so far, in either direction. Any change counts as a pulse, so it may wrap. */
    public long indexPulses;
    /** The value of {@link #motorAngle} that was latched at the last index pulse, in rad. */
    public double indexAngle;

    /** Creates a feedback object with every reading at zero. */
    public Feedback() {}
}
