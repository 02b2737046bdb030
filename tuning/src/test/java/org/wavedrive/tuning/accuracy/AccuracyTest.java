package org.wavedrive.tuning.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.Samples;
import org.wavedrive.tuning.fit.Selection;

class AccuracyTest {
    private static Evaluation test(Drive drive) throws BadInputException {
        return new Evaluation(new Cycle(0, 0.02, 5, 2, 0).run(drive, "drive", () -> {}), Axis.LINEAR, "drive");
    }

    @Test
    void aMeasuredAxisHasItsKnownFigures() throws BadInputException {
        Log log = Samples.outside("iso230-run.csv");
        Selection columns = new Selection(log);
        columns.add("target", "target", Dimension.POSITION, Axis.LINEAR);
        columns.add("position", "position", Dimension.POSITION, Axis.LINEAR);
        columns.add("direction", VisitTable.ways(log, columns.column("direction", "direction")));
        Evaluation test = new Evaluation(VisitTable.visits(columns.readings()), Axis.LINEAR, "table");
        assertThat(new double[] {
                    test.accuracy(0), test.repeatability(0), test.reversal(), test.meanRange(), test.systematic(0)
                })
                .containsExactly(
                        new double[] {0.20476e-3, 0.20476e-3, 0.04346e-3, 0.04809e-3, 0.07477e-3}, within(0.5e-8));
    }

    /** At 0: forward 1, 3 and backward 6, 6. At 1: forward -2, -2 and backward -1, 1. So s is 0 or sqrt 2. */
    @Test
    void theFiguresFollowTheirDefinitions() throws BadInputException {
        double[] stops = {1, 3, 6, 6, -2, -2, -1, 1};
        List<Visit> visits = IntStream.range(0, 8)
                .mapToObj(i -> new Visit(i < 4 ? 0 : 1, i % 4 < 2, stops[i]))
                .toList();
        Evaluation test = new Evaluation(visits, Axis.LINEAR, "table");
        double spread = 2 * Math.sqrt(2);
        assertThat(new double[] {
                    test.accuracy(0),
                    test.accuracy(1),
                    test.repeatability(0),
                    test.repeatability(-1),
                    test.reversal(),
                    test.systematic(0),
                    test.meanRange()
                })
                .containsExactly(new double[] {6 + spread, 4 + spread, 4 + spread, 2 * spread, 4, 8, 5}, within(1e-12));
        assertThatThrownBy(() -> new Evaluation(visits.subList(1, 8), Axis.LINEAR, "table"))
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
        Evaluation before = test(drive);
        assertThat(before.meanRange()).isCloseTo(20e-6, within(0.5e-6));
        assertThat(before.meanReversal()).isCloseTo(-30e-6, within(1e-6));
        Evaluation after = test(
                Drive.of(drive.values().with(Drive.COMPENSATION, before.compensation(drive.get(Drive.COMPENSATION)))));
        assertThat(after.accuracy(0)).isLessThan(before.accuracy(0) / 10);
    }

    @Test
    void aTargetBeyondTheTravelIsNamed() {
        assertThatThrownBy(() -> test(Samples.drive("emps", "load.travel=['-5 mm', '15 mm']")))
                .hasMessageContaining("was refused");
    }
}
