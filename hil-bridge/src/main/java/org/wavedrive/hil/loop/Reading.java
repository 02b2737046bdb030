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
    HOME_SWITCH("sensor.home_switch"),
    COUNTS("sensor.counts"),
    INDEX("sensor.index"),
    INDEX_ANGLE("sensor.index_angle"),
    INDEX_COUNTS("sensor.index_counts"),
    /** The current that produces torque. For a PMSM, this is the q-axis current. */
    TORQUE_CURRENT("motor.current"),
    VOLTAGE_ALPHA("voltage_alpha"),
    VOLTAGE_BETA("voltage_beta");

    final String key;

    Reading(String key) {
        this.key = key;
    }

    /** Returns whether this reading exists only for a drive that declares its sensor. */
    boolean isOfRawSensor() {
        return this == HOME_SWITCH || this == COUNTS || this == INDEX || this == INDEX_ANGLE || this == INDEX_COUNTS;
    }
}
