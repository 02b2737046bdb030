package org.wavedrive.config;

import java.util.List;
import org.wavedrive.core.drive.Drive;

/** Drives for the tests of file reading. */
final class TestDrives {
    /** A rigid ball-screw axis with round limits: 1 mm is 0.63 rad of the motor, and 1 A is 31 N. */
    static final String AXIS = """
            [motor]
            resistance = "2 ohm"
            inductance = "1 mH"
            torque_constant = "50 mNm/A"
            inertia = "1e-5 kg*m^2"
            [amplifier]
            supply = "27 V"
            current_limit = "5 A"
            [[stage]]
            type = "screw"
            lead = "10 mm"
            [load]
            mass = "2 kg"
            coulomb_friction = "3 N"
            travel = ["-100 mm", "100 mm"]
            switch_margin = "5 mm"
            [sensors]
            encoder_counts = 65536
            [control]
            max_velocity = "0.5 m/s"
            max_acceleration = "5 m/s^2"
            max_jerk = "500 m/s^3"
            quick_stop_deceleration = "10 m/s^2"
            """;

    private TestDrives() {}

    static Drive axis(String... overrides) throws BadInputException {
        return DriveFile.read(Source.of("axis", AXIS), List.of(overrides));
    }

    static Drive preset(String name, String... overrides) throws BadInputException {
        return DriveFile.read(Presets.drive(name), List.of(overrides));
    }
}
