package org.wavedrive.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sizing.Figure.Kind;

/** On random chains, the meter changes nothing, and its figures are numbers that agree with each other. */
class RandomSizingTest {
    private static final Scenario REVERSAL =
            Scenario.lasting(0.04).at(0, Command.VOLTAGE, 12).at(0.02, Command.VOLTAGE, -3);

    @Test
    void theFiguresAreConsistent() {
        LongStream.range(0, 30)
                .forEach(seed -> check(new RandomDrives(seed)
                        .plausible()
                        .with(Drive.MOTOR, Motor.THERMAL_TIME_CONSTANT, 10.0)
                        .with(Drive.MOTOR, Motor.THERMAL_RESISTANCE, 2.0)));
    }

    private static void check(Drive drive) {
        DutyMeter meter = new DutyMeter(drive);
        double[] returned = {0};
        assertThat(new Run(drive, REVERSAL).run(meter).finalValues())
                .isEqualTo(new Run(drive, REVERSAL)
                        .run(simulation ->
                                returned[0] += Math.max(0, -simulation.plant().electricalPower()) * drive.step())
                        .finalValues());
        Sizing sizing = meter.sizing();
        List<Figure> figures =
                sizing.parts().stream().flatMap(part -> part.figures().stream()).toList();
        assertThat(figures)
                .allSatisfy(figure -> assertThat(figure.value()).isNotNaN().isNotNegative());
        assertThat(sizing.motor().get(Kind.RMS_TORQUE).value())
                .isLessThanOrEqualTo(sizing.motor().get(Kind.PEAK_TORQUE).value());
        assertThat(sizing.bus().get(Kind.REGENERATED_ENERGY).value()).isLessThanOrEqualTo(returned[0] * (1 + 1e-9));
        for (Sizing.Part gear : sizing.gears()) {
            assertThat(gear.get(Kind.AVERAGE_TORQUE).value())
                    .isLessThanOrEqualTo(gear.get(Kind.PEAK_TORQUE).value());
        }
    }
}
