package org.wavedrive.hil.loop;

/** A value in a frame that is not a command: a measurement from a rig, or the voltage vector for a PMSM. */
enum Reading {
    TIME("time"),
    ANGLE("sensor.angle"),
    POSITION("sensor.position"),
    CURRENT("sensor.current"),
    CURRENT_BETA("sensor.current_beta"),
    SUPPLY("sensor.supply"),
    STEPS("sensor.steps"),
    LOW_SWITCH("sensor.low_switch"),
    HIGH_SWITCH("sensor.high_switch"),
    /** The current that produces torque. For a PMSM, this is the q-axis current. */
    TORQUE_CURRENT("motor.current"),
    VOLTAGE_ALPHA("voltage_alpha"),
    VOLTAGE_BETA("voltage_beta");

    final String key;

    Reading(String key) {
        this.key = key;
    }
}
