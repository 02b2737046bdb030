package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code run} says about sizing, in the terminal, in JSON and in the report. */
class RunSizingTest {
    private static final String GEARED_DC = """
            format = 1
            name = "35 mm DC motor with a 66:1 gearhead"
            [motor]
            type = "dc"
            resistance = "0.583 ohm"
            inductance = "0.191 mH"
            torque_constant = "29.2 mNm/A"
            inertia = "79.2 gcm²"
            no_load_current = "94 mA"
            thermal_resistance = "8.2 K/W"
            thermal_time_constant = "30 s"
            [amplifier]
            supply = "24 V"
            current_limit = "10 A"
            [[stage]]
            type = "spur"
            input_teeth = 245
            output_teeth = 16224
            efficiency = "70 %"
            input_inertia = "0.7 gcm²"
            backlash = "1 deg"
            stiffness = "500 Nm/rad"
            damping = "0.05 Nm*s/rad"
            [load]
            inertia = "0.03 kg*m^2"
            [sensors]
            encoder_counts = 2000
            """;
    private static final String RATED_JOINT = """
            [motor]
            type = "dc"
            resistance = "1 ohm"
            torque_constant = "0.1 Nm/A"
            inertia = "100 gcm²"
            rated_torque = "0.5 Nm"
            [amplifier]
            supply = "48 V"
            [[stage]]
            type = "wave"
            flex_teeth = 200
            rigid_teeth = 202
            rated_torque = "20 Nm"
            peak_torque = "50 Nm"
            [load]
            bias = "-40 Nm"
            """;

    @TempDir
    Path folder;

    private Cli run(String drive, String scenario) throws IOException {
        return Cli.run(
                "run",
                Files.writeString(folder.resolve("drive.toml"), drive),
                Files.writeString(folder.resolve("scenario.toml"), scenario),
                "--sample",
                "100 ms",
                "--out",
                folder);
    }

    private JsonObject summary() throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
                .getAsJsonObject();
    }

    @Test
    void aWindingThatNoInsulationSurvivesIsWarnedOfWithoutARating() throws IOException {
        Cli cli = run(GEARED_DC, "duration = '30 s'\n[[at]]\ntime = '0 s'\nfault = 'jam'\ncurrent = '9 A'");

        assertThat(cli.status()).isZero();
        assertThat(cli.err()).contains("warning: The winding reached 53", "250 degC", "housing_thermal_resistance");
        assertThat(cli.out()).contains("The motor does not fit this duty: its winding exceeds 250 degC.");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Warning: The winding reached 53");
        assertThat(summary().get("warnings").toString()).contains("The winding reached 53");

        // At 25 degC the loss gives a steady rise of 387 K, and the copper's 0.393 %/K feeds it back.
        double coldRise = 8.2 * 0.583 * 81;
        double growth = 0.00393 * coldRise - 1;
        JsonObject sizing = summary().getAsJsonObject("sizing");
        assertThat(sizing.get("peak_temperature").getAsDouble() - 298.15)
                .isCloseTo(coldRise * Math.expm1(growth) / growth, withinPercentage(1));
        assertThat(sizing.get("settled_temperature").isJsonNull()).isTrue();
        assertThat(sizing.get("exceeded").toString()).contains("settled_temperature");
        assertThat(sizing.get("fits").getAsBoolean()).isFalse();
    }

    @Test
    void aLinearMotorIsSizedInForces() {
        Cli cli = Cli.run(
                "run",
                "linear-stage",
                "--set",
                "motor.rated_force=10 N",
                "--set",
                "protection.continuous_current=0 A",
                "--out",
                folder);

        assertThat(cli.out())
                .contains("RMS force", "Mass ratio", "its rms force is above")
                .doesNotContain("rpm", "Nm");
    }

    /** At twice its rated torque and half its rated speed, a gear has a quarter of its rated life. */
    @Test
    void eachFigureStandsBesideItsRating() throws IOException {
        Cli cli = run(RATED_JOINT, "duration = '0.1 s'\n[[at]]\ntime = '0 s'\nmotor_speed = '1000 rpm'");

        assertThat(cli.out().replaceAll(" +", " "))
                .contains(
                        "motor RMS torque 400 mNm 500 mNm 80 % ok",
                        "Life 1750 h 7000 h 400 % OVER",
                        "Peak torque 40 Nm 50 Nm 80 % ok",
                        "The motor fits this duty.",
                        "The gear 'wave' does not fit this duty: its life is shorter than rated_life.");
        JsonObject sizing = summary().getAsJsonObject("sizing");
        assertThat(sizing.keySet())
                .contains("rms_torque", "peak_torque", "peak_speed", "inertia_ratio", "regenerated_energy");
        assertThat(sizing.get("average_torque").getAsDouble()).isCloseTo(40, withinPercentage(1));
        assertThat(sizing.get("life").getAsDouble()).isCloseTo(1750 * 3600, withinPercentage(1));
        assertThat(sizing.getAsJsonObject("ratings").get("rms_torque").getAsDouble())
                .isEqualTo(0.5);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("1750 h", "class=\"continuous\"");
    }
}
