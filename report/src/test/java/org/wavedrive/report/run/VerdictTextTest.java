package org.wavedrive.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;

class VerdictTextTest {
    /** With its rotor held, 10 V drive 10 A through a winding of 1 ohm. */
    private static VerdictText tenAmperesAgainst(String bounds) throws BadInputException {
        Drive drive = DriveFile.read(
                Source.of(
                        "drive",
                        "motor = { resistance = '1 ohm', torque_constant = '1 Nm/A', inertia = '1 kg*m^2' }\namplifier.supply = '24 V'"),
                List.of());
        Scenario scenario = ScenarioFile.read(Source.of("scenario", """
                duration = '10 ms'
                at = [{ time = '0 s', fault = 'jam', voltage = '10 V' }]
                expect = [{ signal = 'motor.current', at = '10 ms', BOUNDS }]
                """.replace("BOUNDS", bounds)), drive, List.of());

        return VerdictText.of(new Run(drive, scenario).run().verdicts().get(0));
    }

    @Test
    void aValueThatOnlyJustFailsIsNotShownAsItsBound() throws BadInputException {
        assertThat(tenAmperesAgainst("max = '9.999999 A'").comparison())
                .isEqualTo("expected at most 9.999999 A, got 10 A");
    }

    @Test
    void aNarrowBandShowsTheDeviationFromItsMiddle() throws BadInputException {
        assertThat(tenAmperesAgainst("equals = '10.02 A', within = '5 mA'").actual())
                .isEqualTo("10 A (20 mA below nominal)");
        assertThat(tenAmperesAgainst("equals = '9 A', within = '2 A'").actual()).isEqualTo("10 A");
    }
}
