package org.wavedrive.hil.loop;

import java.util.List;
import org.wavedrive.config.Source;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.setup.Role;

/** Drive files for tests. */
final class Axes {
    /**
     * A ball-screw axis. At the motor shaft the inertia is 2.06e-5 kg m^2, the maximum torque is 0.25 Nm, and 1 mm is
     * 0.63 rad.
     */
    static final String DC = """
            [motor]
            resistance = "2 ohm"
            inductance = "1 mH"
            torque_constant = "50 mNm/A"
            inertia = "100 g*cm^2"
            [amplifier]
            supply = "24 V"
            current_limit = "5 A"
            [[stage]]
            type = "screw"
            lead = "10 mm"
            efficiency = 0.9
            input_inertia = "50 g*cm^2"
            stiffness = "50 N/um"
            damping = "2000 N*s/m"
            [load]
            mass = "2 kg"
            coulomb_friction = "3 N"
            travel = ["-100 mm", "100 mm"]
            [sensors]
            encoder_counts = 4096
            """;

    /** The same axis, with a PMSM of the same torque. */
    static final String PMSM =
            DC.replace("[motor]", "[motor]\ntype = 'pmsm'\npole_pairs = 4").replace("2 ohm", "0.8 ohm");

    /** The weight of a {@link #braked} axis at the motor, in N m. */
    static final double WEIGHT_TORQUE = 20 * 0.01 / (2 * Math.PI);
    /** The engage time of its brake, in s. */
    static final double ENGAGE_TIME = 0.01;

    private Axes() {}

    /** Returns one of these axes, standing upright and with a holding brake. */
    static String braked(String drive) {
        return drive.replace("[load]", "[load]\nbias = '-20 N'")
                + "[brake]\ntorque = '0.15 Nm'\nengage_time = '10 ms'\nrelease_time = '6 ms'\n";
    }

    /** Returns an engine in lockstep, which puts the codes of its events into a list. */
    static Engine engine(Role role, String drive, double period, List<String> codes, String... overrides) {
        return new Engine(
                Engines.setup(role, Source.of("axis", drive), period, true, overrides),
                (time, what, subject) -> codes.add(Words.of(what)));
    }
}
