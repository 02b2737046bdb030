package org.wavedrive.core.control;

/**
 * Your own control algorithm, which runs in place of the built-in control loops. Pass it to a {@code Simulation} or a
 * {@code Run} to test it under the same commands, injected faults and expectations as the built-in loops.
 *
 * <pre>{@code
 * ControlLaw pd = (in, out) -> out.setCurrent(
 *         kp * (in.referencePosition() - in.position()) + kd * (in.referenceVelocity() - in.velocity()));
 * }</pre>
 *
 * <h2>Which loops it replaces</h2>
 *
 * <ul>
 *   <li>A law that sets a current or a torque replaces the position and velocity loops. The built-in current loop and
 *       commutation produce that current.
 *   <li>A law that follows {@link Inputs#currentReference()} and sets a voltage replaces only the current loop.
 *   <li>A law that follows the position or velocity reference and sets a voltage replaces all three loops.
 * </ul>
 *
 * <p>The rest of the {@link Controller} keeps working: the trajectory generator, homing, the CiA 402 state machine and
 * every protection. The default of {@code protection.following_error} suits the built-in gains, so a softer law may
 * need a larger value.
 *
 * <h2>Timing</h2>
 *
 * <p>While the drive is in the state {@link State#ENABLED}, {@link #update} is called once per {@link #period()}. The
 * first call comes in the first sample after the drive is enabled, just after a call of {@link #reset}. The inputs hold
 * the sensor readings of that instant. The output reaches the amplifier one {@code control.current_period} later, as it
 * would through a PWM unit's shadow register, and is held until the law changes it.
 *
 * <h2>Commands and faults</h2>
 *
 * <ul>
 *   <li>{@code enable} starts the law, with the reference at the present position. Motion commands such as
 *       {@code move_to}, {@code velocity}, {@code follow} and {@code home} enable the drive too, and then shape the
 *       reference. {@code stop} brings the reference to rest, and the law keeps running.
 *   <li>In a torque mode the position reference only follows the axis. The commanded torque arrives as
 *       {@link Inputs#currentReference()}.
 *   <li>The built-in loops carry out a quick stop or a fault reaction, so they can stop an axis that the law has made
 *       unstable. The law is not called then, nor while the drive is disabled or an open-loop command is active.
 *   <li>With a holding brake, the built-in loops take the load first. The law starts when the brake's coil is switched on,
 *       and has {@code brake.release_time} to carry the load itself; see {@link Inputs#gravityCurrent()}. The built-in
 *       loops also hold the load while the brake engages.
 *   <li>Injected faults act on the plant and its sensors. The law sees them only through its inputs.
 * </ul>
 *
 * <h2>Limits and errors</h2>
 *
 * <p>An output beyond {@link Inputs#maxCurrent()} or {@link Inputs#maxVoltage()} is clipped, and a voltage vector keeps
 * its direction. Anti-windup is the law's own task. {@code control.current_limit} does not restrict a law that sets a
 * voltage; only the amplifier's current limit and the overcurrent protection do. An output that is NaN or infinite
 * throws {@link IllegalArgumentException}. Any exception from the law passes to the caller of the simulation, which
 * must not be advanced after that.
 *
 * <h2>Signals</h2>
 *
 * <p>{@code control.voltage} is the voltage that goes to the amplifier. {@code control.current_command} is the law's
 * current after clipping. If the law sets a voltage, that signal is the current reference that the law has read, or 0
 * if it has read none. {@code control.speed_command} remains the output of the built-in position loop. All other signals
 * keep their meaning.
 *
 * <h2>Threads</h2>
 *
 * <p>The law is called only on the thread that advances the simulation. Give each simulation its own instance, unless
 * the law has no state. The simulation step allocates nothing if the law allocates nothing.
 */
@FunctionalInterface
public interface ControlLaw {
    /**
     * Computes one sample. The two arguments are valid only during this call.
     *
     * @param in the references and the measurements
     * @param out receives the result. The last value that is set counts. If none is set, the previous output is held,
     *     which is 0 A after a reset.
     */
    void update(Inputs in, Outputs out);

    /** Clears the law's state, such as an integrator. It is called each time that the drive has been enabled. */
    default void reset() {}

    /**
     * Returns the law's sample time in s, which must be a whole multiple of {@code control.current_period}. The default,
     * 0, selects that period itself. This method is called once, when the simulation is created.
     */
    default double period() {
        return 0;
    }

    /**
     * The references and measurements of one sample, in SI units. Positions, velocities and accelerations refer to the
     * output: they are in rad on a rotary axis and in m on a linear axis. Positions count from the home position. The
     * currents and voltages of a PMSM are peak phase values (the amplitude-invariant Clarke transform).
     */
    sealed interface Inputs permits ControlLawRunner {
        /** Returns the time since the start of the simulation, in s. */
        double time();

        /** Returns the time between two calls of {@link ControlLaw#update}, in s. */
        double period();

        /** Returns the CiA 402 mode of operation, which the last motion command has selected. */
        Mode mode();

        /**
         * Returns the position setpoint. The trajectory generator computes it once per {@code control.position_period},
         * and it is extrapolated to the present sample.
         */
        double referencePosition();

        /** Returns the velocity setpoint, extrapolated like {@link #referencePosition()}. */
        double referenceVelocity();

        /** Returns the acceleration setpoint, for feed-forward. */
        double referenceAcceleration();

        /**
         * Returns the current in A that the built-in position and velocity loops request, or in a torque mode the
         * current of the commanded torque. It changes once per {@code control.velocity_period}.
         */
        double currentReference();

        /** Returns the gravity feed-forward in A at the present position. {@link #currentReference()} includes it. */
        double gravityCurrent();

        /**
         * Returns the measured position. It comes from the scale in dual-loop control. Otherwise it comes from the
         * motor's encoder, with the drive's ratio and compensation applied.
         */
        double position();

        /** Returns {@link #motorSpeed()} converted to a velocity of the output. */
        double velocity();

        /**
         * Returns the motor's speed in rad/s: the encoder's travel during {@code control.speed_window}, divided by that
         * time. It changes once per {@code control.velocity_period}, and lags by half the window.
         */
        double motorSpeed();

        /** Returns the measured current that produces torque, in A: the winding current, or a PMSM's q-axis current. */
        double current();

        /** Returns a PMSM's measured d-axis current in A, or 0 for a DC motor. */
        double currentD();

        /** Returns the angle in rad from a PMSM's phase A to its d axis, not wrapped, or 0 for a DC motor. */
        double electricalAngle();

        /** Returns the raw sensor readings, with their noise, resolution and delay. Do not modify them. */
        Feedback sensors();

        /** Returns {@code control.current_limit} in A. */
        double maxCurrent();

        /** Returns the available voltage in V: the measured supply, divided by the square root of 3 for a PMSM. */
        double maxVoltage();
    }

    /** Receives the result of one sample. Each method throws {@link IllegalArgumentException} for NaN or infinity. */
    sealed interface Outputs permits ControlLawRunner {
        /** Sets the setpoint of the built-in current loop in A. For a PMSM it is the q-axis current. */
        void setCurrent(double current);

        /** Sets the current that gives a torque at the motor, in N m, by the configured torque constant. */
        void setTorque(double torque);

        /** Sets the winding voltage in V. For a PMSM it is the q-axis voltage, and the d-axis voltage is 0. */
        void setVoltage(double voltage);

        /**
         * Sets a PMSM's voltage in the rotor frame, in V. The controller applies the inverse Park transform, and
         * advances the angle to compensate for the output delay. A DC motor uses only {@code q}.
         */
        void setRotorVoltage(double d, double q);

        /**
         * Sets a PMSM's voltage in the stator frame, in V, for a law that does its own commutation. A DC motor uses only
         * {@code alpha}.
         */
        void setStatorVoltage(double alpha, double beta);
    }
}
