package org.wavedrive.tuning.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.tuning.Direction;
import org.wavedrive.tuning.ProgressListener;
import org.wavedrive.tuning.Samples;

class AccuracyTest {
    private static AccuracyFigures test(Drive drive) throws BadInputException {
        AccuracyAnalysis.CycleOptions options = new AccuracyAnalysis.CycleOptions(
                OptionalDouble.of(0), OptionalDouble.of(0.02), 5, 2, 0, OptionalDouble.empty(), OptionalDouble.empty());
        return AccuracyAnalysis.simulate(drive, "drive", options, ProgressListener.NONE)
                .figures();
    }

    @Test
    void aMeasuredAxisHasItsKnownFigures() throws BadInputException {
        AccuracyFigures test = AccuracyAnalysis.evaluate(
                        Samples.outside("iso230-run.csv"),
                        new AccuracyAnalysis.TableOptions("target", "direction", Optional.empty(), Optional.empty()))
                .figures();

        assertThat(new double[] {
                    test.accuracy(Direction.BOTH),
                    test.repeatability(Direction.BOTH),
                    test.reversal(),
                    test.meanRange(),
                    test.systematic(Direction.BOTH)
                })
                .containsExactly(
                        new double[] {0.20476e-3, 0.20476e-3, 0.04346e-3, 0.04809e-3, 0.07477e-3}, within(0.5e-8));
    }

    /** At 0: forward 1, 3 and backward 6, 6. At 1: forward -2, -2 and backward -1, 1. So s is 0 or sqrt 2. */
    @Test
    void theFiguresFollowTheirDefinitions() throws BadInputException {
        double[] deviations = {1, 3, 6, 6, -2, -2, -1, 1};
        List<TargetStop> stops = IntStream.range(0, 8)
                .mapToObj(i -> new TargetStop(i < 4 ? 0 : 1, i % 4 < 2, deviations[i]))
                .toList();
        AccuracyFigures test = new AccuracyFigures(stops, Axis.LINEAR, "table");
        double spread = 2 * Math.sqrt(2);
        assertThat(new double[] {
                    test.accuracy(Direction.BOTH),
                    test.accuracy(Direction.FORWARD),
                    test.repeatability(Direction.BOTH),
                    test.repeatability(Direction.BACKWARD),
                    test.reversal(),
                    test.systematic(Direction.BOTH),
                    test.meanRange()
                })
                .containsExactly(new double[] {6 + spread, 4 + spread, 4 + spread, 2 * spread, 4, 8, 5}, within(1e-12));
        assertThatThrownBy(() -> new AccuracyFigures(stops.subList(1, 8), Axis.LINEAR, "table"))
                .hasMessageContaining("1 stops forward");
    }

    /** Over 20 mm, a lead that is 0.1 % long gains 20 um. Friction holds the load on the flank, so the backlash shows whole. */
    @Test
    void aSimulatedAxisShowsItsLeadErrorAndBacklashAndItsTableTakesThemOut() throws BadInputException {
        Drive drive = Samples.drive(
                "emps",
                "control=",
                "motor.inertia=100 g*cm^2",
                "load.mass=0.2 kg",
                "load.bias=",
                "screw.lead_error_slope=0.001",
                "screw.backlash=30 um",
                "screw.stiffness=200 N/um",
                "screw.damping=2000 N*s/m");
        AccuracyFigures before = test(drive);
        assertThat(before.meanRange()).isCloseTo(20e-6, within(0.5e-6));
        assertThat(before.meanReversal()).isCloseTo(-30e-6, within(1e-6));
        AccuracyFigures after = test(
                Drive.of(drive.values().with(Drive.COMPENSATION, before.compensation(drive.get(Drive.COMPENSATION)))));
        assertThat(after.accuracy(Direction.BOTH)).isLessThan(before.accuracy(Direction.BOTH) / 10);
    }

    @Test
    void aTargetBeyondTheTravelIsNamed() {
        assertThatThrownBy(() -> test(Samples.drive("emps", "load.travel=['-5 mm', '15 mm']")))
                .hasMessageContaining("was refused");
    }
}
