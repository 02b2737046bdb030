package org.wavedrive.tuning.stiffness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.tuning.Samples;

/** The loops are closed forms in deg and N m. Unless a test says otherwise, the stiffness is 12.5 Nm/deg. */
class StiffnessAnalysisTest {
    private final Random random = new Random(1);

    /** Fits rows of twist and torque, given as a function of the load cycle's phase. */
    private static StiffnessAnalysis.Result fit(int rows, double cycles, DoubleFunction<double[]> row)
            throws BadInputException {
        return StiffnessAnalysis.run(
                Samples.log(
                        "x [deg],y [Nm]",
                        IntStream.range(0, rows).mapToObj(i -> row.apply(2 * Math.PI * cycles * i / rows))),
                new StiffnessAnalysis.Options("x", "y"));
    }

    /** Fits a sine of 25 N m, with the twist as a function of the torque and of the direction of its change. */
    private static StiffnessAnalysis.Result fit(DoubleBinaryOperator twist) throws BadInputException {
        return fit(150, 1.25, phase -> new double[] {
            twist.applyAsDouble(25 * Math.sin(phase), Math.signum(Math.cos(phase))), 25 * Math.sin(phase)
        });
    }

    private static void assertSpring(
            StiffnessAnalysis.Result result, double stiffness, double backlash, double hysteresis) {
        StiffnessModel model = result.model();
        assertThat(model.stiffnesses()).hasSize(1);
        assertThat(Math.toRadians(model.stiffness())).isCloseTo(stiffness, withinPercentage(1));
        assertThat(Math.toDegrees(model.backlash())).isCloseTo(backlash, within(0.025 * backlash));
        assertThat(Math.toDegrees(model.hysteresis())).isCloseTo(hysteresis, within(0.025 * hysteresis));
    }

    @Test
    void aStepAtZeroLoadIsBacklashAndAGapUnderLoadIsHysteresis() throws BadInputException {
        assertSpring(fit((torque, direction) -> torque / 12.5 + 0.2 * Math.signum(torque)), 12.5, 0.4, 0);
        assertSpring(fit((torque, direction) -> torque / 12.5 - 0.2 * direction), 12.5, 0, 0.4);
    }

    /** A friction of 1 N m beside the spring opens the loop by 2 Nm/(12.5 Nm/deg). */
    @Test
    void offsetsNoiseDriftAndAWildReadingChangeNothingInARigThatSetsTheAngle() throws BadInputException {
        StiffnessAnalysis.Result result = fit(3000, 3, phase -> {
            double twist = 2.5 * Math.sin(phase);
            double torque = 12.5 * (twist - Math.max(-0.5, Math.min(0.5, twist))) + Math.signum(Math.cos(phase));
            return new double[] {
                30 + twist + 0.02 * phase + 0.01 * random.nextGaussian(),
                phase == 2 * Math.PI ? 900 : torque - 3 + 0.2 * random.nextGaussian()
            };
        });
        assertSpring(result, 12.5, 1, 0.16);
        assertThat(result.details().torqueOffset()).isCloseTo(-3, within(0.1));
        assertThat(result.warnings()).singleElement().asString().contains("drifts by");
    }

    @Test
    void noiseAloneGivesNoBacklashNoHysteresisAndNoSecondSegment() throws BadInputException {
        StiffnessAnalysis.Result result = fit(1500, 1.25, phase -> new double[] {
            2 * Math.sin(phase) + 0.04 * random.nextGaussian(), 25 * Math.sin(phase) + 0.5 * random.nextGaussian()
        });
        assertSpring(result, 12.5, 0, 0);
        assertThat(result.warnings()).isEmpty();
    }

    /** The stiffness rises steadily from 12.5 to 33 Nm/deg. */
    @Test
    void aSmoothProgressiveCurveIsNotTakenForBacklash() throws BadInputException {
        StiffnessAnalysis.Result result = fit((torque, direction) -> torque / 12.5 / (1 + Math.abs(torque) / 40));
        assertThat(result.model().backlash()).isZero();
        assertThat(result.model().stiffnesses())
                .hasSize(3)
                .isSorted()
                .allSatisfy(stiffness -> assertThat(Math.toRadians(stiffness)).isBetween(12.5, 33.0));
        assertThat(result.error()).isLessThan(0.005);
    }

    @Test
    void aStiffGearThatIsNearlyAllBacklashKeepsItsStiffness() throws BadInputException {
        assertSpring(fit((torque, direction) -> torque / 1000 + Math.signum(torque)), 1000, 2, 0);
    }

    @Test
    void anAngleThatWrapsAndCountsTheOtherWayIsRead() throws BadInputException {
        StiffnessAnalysis.Result result =
                fit((torque, direction) -> (360 - torque / 12.5 - 0.2 * Math.signum(torque)) % 360);
        assertSpring(result, 12.5, 0.4, 0);
        assertThat(result.warnings()).singleElement().asString().contains("opposite sign");
    }

    @Test
    void aLoadOfOneSignLeavesTheBacklashUnknown() throws BadInputException {
        StiffnessAnalysis.Result result =
                fit(21, 0.5, phase -> new double[] {2 * Math.sin(phase), 25 * Math.sin(phase)});
        assertThat(Math.toRadians(result.model().stiffness())).isCloseTo(12.5, withinPercentage(0.1));
        assertThat(result.model().backlash()).isNaN();
        assertThat(result.warnings()).singleElement().asString().contains("only one sign");
    }

    private static double triangle(double phase) {
        return 25 * Math.asin(Math.sin(phase)) / (Math.PI / 2);
    }

    /** A cycle has 400 rows. Without a limit, the twist reaches 2.2 deg and the torque 25 N m. */
    @ParameterizedTest
    @CsvSource({
        "6, 9, 99, turns round 6 rows after",
        "-4, 9, 99, turns round 4 rows before",
        "0, 1.7, 99, The twist stays at a limit",
        "0, 9, 21, The torque stays at a limit"
    })
    void aDelayOrASaturatingSensorIsNamedAndChangesNoKey(
            int lateRows, double maxTwist, double maxTorque, String warning) throws BadInputException {
        StiffnessAnalysis.Result result = fit(900, 2.25, phase -> {
            double earlier = triangle(phase - 2 * Math.PI * lateRows / 400);
            double twist = earlier / 12.5 + 0.2 * Math.signum(earlier) + 0.004 * random.nextGaussian();
            double torque = triangle(phase) + 0.05 * random.nextGaussian();
            return new double[] {
                Math.max(-maxTwist, Math.min(maxTwist, twist)), Math.max(-maxTorque, Math.min(maxTorque, torque))
            };
        });
        assertSpring(result, 12.5, 0.4, 0);
        assertThat(result.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void aSaturatingSensorLeavesTheHysteresisAlone() throws BadInputException {
        StiffnessAnalysis.Result result = fit(900, 2.25, phase -> new double[] {
            Math.max(-1.5, Math.min(1.5, triangle(phase) / 12.5 - 0.05 * Math.signum(Math.cos(phase)))), triangle(phase)
        });
        assertSpring(result, 12.5, 0, 0.1);
    }

    @Test
    void aReadingFarOutsideTheRangeDoesNotHideTheLoop() throws BadInputException {
        assertSpring(
                fit(400, 2, phase -> new double[] {phase == Math.PI ? 170 : triangle(phase) / 1250, triangle(phase)}),
                1250,
                0,
                0);
    }

    @Test
    void aCoarseSensorOrADwellAtThePeakIsNoSaturation() throws BadInputException {
        assertThat(fit(900, 2.25, phase ->
                                new double[] {Math.rint(triangle(phase) / 2.05) * 2.05 / 12.5, triangle(phase)})
                        .warnings())
                .noneMatch(warning -> warning.contains("limit") || warning.contains("turns round"));
        assertThat(fit(900, 2.25, phase -> {
                            double torque = Math.max(-20, Math.min(20, triangle(phase)));
                            return new double[] {torque / 12.5 + 0.02 * random.nextGaussian(), torque};
                        })
                        .warnings())
                .isEmpty();
    }

    @Test
    void aLogThatIsNoLoopSaysWhy() {
        assertNoLoop(5, phase -> new double[] {phase, phase}, "at least 9");
        assertNoLoop(50, phase -> new double[] {phase, 3}, "the torque never changes");
        assertNoLoop(50, phase -> new double[] {3, Math.sin(phase)}, "the twist never changes");
        assertNoLoop(50, phase -> new double[] {phase, 12.5 * phase}, "never turns back");
        assertNoLoop(50, phase -> new double[] {random.nextGaussian(), random.nextGaussian()}, "does not follow");
        assertNoLoop(
                50,
                phase -> new double[] {(Math.sin(phase) + 8 * Math.signum(Math.sin(phase)) + 64) % 64, Math.sin(phase)},
                "if its counter wraps");
        // An inertia with viscous friction, in a sinusoidal motion.
        assertNoLoop(
                50, phase -> new double[] {Math.sin(phase), 0.2 * Math.cos(phase) - Math.sin(phase)}, "use identify");
    }

    private static void assertNoLoop(int rows, DoubleFunction<double[]> row, String reason) {
        assertThatThrownBy(() -> fit(rows, 2, row)).hasMessageContainingAll("not a torque-twist loop", reason);
    }
}
