package org.wavedrive.tuning.stiffness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.Samples;

/** Loads random stages in the plant, and fits their loops through noisy sensors. The property wavedrive.springs sets how many. */
class RandomSpringsTest {
    private static final double PEAK = 100;
    private static final double NOISE = 0.005;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wavedrive.springs", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFitFindsTheStagesOwnValues(int seed) throws BadInputException {
        SplittableRandom random = new SplittableRandom(seed);
        double stiffness = random.nextDouble(1e4, 2e4);
        double deflection = PEAK / stiffness;
        boolean progressive = random.nextBoolean();
        StiffnessModel truth = new StiffnessModel(
                progressive ? List.of(stiffness, 1.5 * stiffness, 1.9 * stiffness) : List.of(stiffness),
                progressive ? List.of(18.0, 55.0) : List.of(),
                random.nextBoolean() ? deflection * random.nextDouble(0.05, 1) : 0,
                random.nextBoolean() ? deflection * random.nextDouble(0.02, 0.17) : 0);

        StiffnessModel found = StiffnessAnalysis.run(
                        measure(truth, deflection, random), new StiffnessAnalysis.Options("x", "y"))
                .model();

        assertThat(found.stiffnesses()).hasSameSizeAs(truth.stiffnesses());
        assertThat(found.stiffness()).isCloseTo(stiffness, withinPercentage(5));
        assertThat(found.backlash()).isCloseTo(truth.backlash(), within(truth.backlash() > 0 ? 0.01 * deflection : 0));
        assertThat(found.hysteresis())
                .isCloseTo(truth.hysteresis(), within(truth.hysteresis() > 0 ? 0.01 * deflection : 0));
    }

    /** Logs 1.25 to 3.25 cycles of 1000 rows each, with an offset in both sensors. */
    private static Log measure(StiffnessModel spring, double deflection, SplittableRandom random)
            throws BadInputException {
        Drive rig = Samples.drive(Samples.TWO_MASSES, "load.inertia=1 g*cm^2", "coupling.damping=0.5 Nm*s/rad");
        Simulation simulation = new Simulation(Drive.of(rig.values()
                .with(Drive.STAGES, List.of(spring.applyTo(rig.get(Drive.STAGES).get(0))))));
        simulation.command(Command.MOTOR_SPEED, 0);
        simulation.command(new Action.Order(Command.LOAD, Waveform.sine(PEAK, 0.5, 0, 0), 0));
        double offset = 0.05 * PEAK * random.nextGaussian();
        return Samples.log(
                "x [rad],y [Nm]", IntStream.range(0, random.nextInt(1250, 3250)).mapToObj(row -> {
                    simulation.advance(0.002);
                    return new double[] {
                        1 + simulation.plant().outputPosition() + NOISE * deflection * random.nextGaussian(),
                        offset + PEAK * (Math.sin(Math.PI * simulation.time()) + NOISE * random.nextGaussian())
                    };
                }));
    }
}
