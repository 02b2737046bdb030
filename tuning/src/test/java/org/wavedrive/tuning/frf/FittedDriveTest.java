package org.wavedrive.tuning.frf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.fit.IdentifyAnalysis.Place;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis.Options;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis.Result;

/** Puts the resonance of {@link TestRig} into drives. At the motor it has 1 and 3 kg cm^2, 100 Nm/rad and 0.006 Nm s/rad. */
class FittedDriveTest {
    private static final TestRig RIG = new TestRig(1);
    private static final List<double[]> ROWS = RIG.rows();
    private static final Log LOG = TestRig.log(ROWS);

    private static final String MOTOR = """
            [motor]
            resistance = "1 ohm"
            inductance = "1 mH"
            torque_constant = "0.1 Nm/A"
            inertia = "0.7e-4 kg*m^2"
            [amplifier]
            supply = "48 V"
            """;

    private static final String GEARED = MOTOR + """
            [[stage]]
            type = "gearbox"
            ratio = 10
            [load]
            inertia = "0.025 kg*m^2"
            """;

    /** Returns a log of two of the rig's columns, each multiplied by a factor. */
    private static Log scaled(String header, double input, int column, double output) {
        return Samples.log("t [s]," + header, ROWS.stream().map(row ->
                new double[] {row[0], input * row[2], output * row[column]}));
    }

    private static Result fit(Log log, String output, String drive, String... overrides) throws BadInputException {
        return MeasuredBodeAnalysis.run(log, new Options("current", output).drive(Samples.drive(drive, overrides)));
    }

    /** Checks a drive's two bodies and its spring, given the factor that reflects the load's side to the motor. */
    private static void assertIsTheRig(Result result, double reflection) {
        Drive drive = result.drive().orElseThrow().drive();
        Section stage = drive.links().get(0).values();
        assertThat(drive.inertia(0)).isCloseTo(1e-4, withinPercentage(0.5));
        assertThat(drive.inertia(1) * reflection).isCloseTo(3e-4, withinPercentage(0.5));
        assertThat(stage.get(Stage.STIFFNESS).get(0) * reflection).isCloseTo(100, withinPercentage(0.5));
        assertThat(stage.get(Stage.DAMPING) * reflection).isBetween(0.9 * 0.006, 0.006);
    }

    @Test
    void aDirectDriveGetsACoupling() throws BadInputException {
        assertIsTheRig(fit(LOG, "speed", MOTOR), 1);
    }

    @Test
    void aGearsRatioAndLossesAreTakenOut() throws BadInputException {
        assertIsTheRig(fit(LOG, "angle", GEARED, "gearbox.efficiency=0.8"), 0.01 / 0.8);
    }

    @Test
    void aForceAndALinearPositionAreReferredThroughTheScrew() throws BadInputException {
        double slope = 0.02 / (2 * Math.PI);
        Log log = scaled("current [N],x [mm]", TestRig.TORQUE_CONSTANT / slope, 3, 1e3 * slope);

        assertIsTheRig(fit(log, "x", MOTOR + "[[stage]]\ntype = 'screw'\nlead = '20 mm'"), slope * slope);
    }

    @Test
    void aLinearMotorHasMassesAndAVoltageHasAGain() throws BadInputException {
        Drive drive = Samples.drive("linear-stage", "motor.mass=0.07 g", "load.mass=1 g", "load.viscous_friction=");
        Options options = new Options("u", "v").gain("0.05 N/V").drive(drive);

        assertIsTheRig(MeasuredBodeAnalysis.run(scaled("u [V],v [m/s]", 2, 4, 1), options), 1);
    }

    @Test
    void aSensorOnTheLoadTakesTheMotorsSideFromTheDrive() throws BadInputException {
        Result result = fit(scaled("current [A],load [rad]", 1, 5, 0.1), "load", GEARED, "motor.inertia=1e-4 kg*m^2");

        assertIsTheRig(result, 0.01);
        assertThat(result.warnings()).anyMatch(text -> text.plain().contains("taken to be on the load"));
    }

    @Test
    void aMotorsEncoderInTheUnitsOfTheOutputIsNotGuessed() throws BadInputException {
        Log log = scaled("current [A],angle [rad]", 1, 3, 0.1);
        Result unsure = fit(log, "angle", GEARED);

        assertThat(unsure.passed()).isFalse();
        assertThat(unsure.obstacle().orElseThrow().plain()).contains("Say how it is scaled");
        Options told =
                new Options("current", "angle").drive(Samples.drive(GEARED)).at(Place.OUTPUT);
        assertIsTheRig(MeasuredBodeAnalysis.run(log, told), 0.01);
    }

    @Test
    void anotherSpringStaysAndIsAllowedFor() throws BadInputException {
        String drive = MOTOR + """
                [[stage]]
                type = "coupling"
                stiffness = "600 Nm/rad"
                output_inertia = "1e-5 kg*m^2"
                [[stage]]
                type = "gearbox"
                ratio = 10
                """;
        Options options = new Options("current", "speed").stage("gearbox");
        Drive fitted = MeasuredBodeAnalysis.run(LOG, options.drive(Samples.drive(drive)))
                .drive()
                .orElseThrow()
                .drive();

        assertThat(fitted.links().get(0).values().get(Stage.STIFFNESS)).containsExactly(600.0);
        assertThat(Modes.free(fitted).get(0)).isCloseTo(RIG.resonance(), withinPercentage(0.3));
        assertThat(Modes.motorHeld(fitted).get(0)).isCloseTo(RIG.antiresonance(), withinPercentage(0.3));
        options.drive(Samples.drive(drive, "coupling.stiffness=60 Nm/rad"));
        assertThat(MeasuredBodeAnalysis.run(LOG, options)
                        .obstacle()
                        .orElseThrow()
                        .plain())
                .contains("too soft");
    }

    @Test
    void theSteadyLoadDecidesWhichStiffnessWasMeasured() throws BadInputException {
        // 2 A give 2 Nm at the output, which is in the second segment.
        Log loaded = Samples.log(
                "t [s],current [A],speed [rad/s]", ROWS.stream().map(row -> new double[] {row[0], row[2] + 2, row[4]}));
        Result result = fit(
                loaded,
                "speed",
                GEARED,
                "gearbox.stiffness=['1000 Nm/rad', '2000 Nm/rad']",
                "gearbox.stiffness_breaks=['1 Nm']");

        List<Double> segments =
                result.drive().orElseThrow().drive().links().get(0).values().get(Stage.STIFFNESS);
        assertThat(segments.get(0)).isCloseTo(5000, withinPercentage(0.5));
        assertThat(segments.get(1)).isCloseTo(10000, withinPercentage(0.5));
    }

    @Test
    void aLogThatContradictsTheRotorGivesNoDrive() throws BadInputException {
        Result result = fit(LOG, "speed", GEARED, "motor.torque_constant=0.02 Nm/A");

        assertThat(result.drive()).isEmpty();
        assertThat(result.obstacle().orElseThrow().plain()).contains("Check the torque constant");
    }

    @Test
    void backlashThatTheTestMustHaveOpenedGivesNoDrive() throws BadInputException {
        Result result = fit(LOG, "speed", GEARED, "gearbox.backlash=10 arcmin");

        assertThat(result.drive()).isEmpty();
        assertThat(result.obstacle().orElseThrow().plain()).contains("backlash opens");
    }

    @Test
    void columnsThatCannotBelongToTheDriveAreRefused() {
        assertThatThrownBy(() -> fit(scaled("current [V],x [rad]", 1, 3, 1), "x", GEARED))
                .hasMessageContaining("needs the motor's current or a torque");
        assertThatThrownBy(() -> fit(scaled("current [A],x [mm]", 1, 3, 1), "x", GEARED))
                .hasMessageContaining("but the column is in m");
    }
}
