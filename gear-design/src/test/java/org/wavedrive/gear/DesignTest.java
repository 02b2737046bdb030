package org.wavedrive.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.gear.Gears.ALPHA;
import static org.wavedrive.gear.Gears.EXAMPLE;
import static org.wavedrive.gear.Gears.MM;
import static org.wavedrive.gear.Gears.geometry;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Section;

class DesignTest {
    @Test
    void theWorkedExampleGivesItsReferenceValues() {
        Geometry gear = geometry(EXAMPLE);
        assertThat(new double[] {
                    gear.ring().curvatureFactor(),
                    gear.conditional().teeth(),
                    gear.eccentricity() / MM,
                    gear.rigid().toolShift(),
                    gear.mesh().contactRatio(),
                    gear.mesh().tipClearance() / MM,
                    gear.discDiameter() / MM
                })
                .containsExactly(
                        new double[] {2.0958, 195.8944, 0.9158, 1.9900, 1.0690, 0.0211, 58.1683}, within(5e-5));
        assertThat(Math.toDegrees(gear.mesh().crossing())).isCloseTo(52.882, within(5e-4));
        assertThat(geometry(EXAMPLE.with(Gear.ADDENDUM_FACTOR, 1.0)).mesh().tipClearance() / MM)
                .isCloseTo(-0.0039, within(5e-5));
        // These tooth counts allow no valid sectors, so the test builds the geometry directly, without the checks of
        // Design.
        assertThat(Math.toDegrees(new Geometry(EXAMPLE.with(Gear.MOVE_ANGLE, 1.0))
                        .clutchMesh()
                        .orElseThrow()
                        .angle()))
                .isCloseTo(50.811, within(5e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void nominalFactorsGiveTheCuttersAngleAndThePitchRadius(int side) {
        SplittableRandom random = new SplittableRandom(7);
        for (int i = 0; i < 500; i++) {
            long teeth = random.nextLong(120, 600);
            double module = random.nextDouble(0.1, 2) * MM;
            Geometry gear = geometry(Gears.with(Gear.SCHEMA.empty(), random.nextDouble(35, 65), 1, 1)
                    .with(Gear.FLEX_TEETH, teeth)
                    .with(Gear.RIGID_TEETH, teeth + side * 2L * random.nextLong(1, 3))
                    .with(Gear.MODULE, module)
                    .with(Gear.RIM_THICKNESS, module * teeth * random.nextDouble(0.007, 0.012)));
            assertThat(gear.mesh().angle()).isCloseTo(ALPHA, within(1e-9));
            assertThat(gear.midRadius()).isCloseTo(module * teeth / 2, within(1e-14));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.9, 1.13})
    void theRingKeepsItsLengthAndHasTheStatedCurvatures(double wrap) {
        Ring ring = new Ring(wrap);
        double h = 1e-4;
        DoubleUnaryOperator curvature =
                p -> -(ring.deflection(p + h) - 2 * ring.deflection(p) + ring.deflection(p - h)) / (h * h)
                        - ring.deflection(p);
        assertThat(IntStream.range(0, 2000)
                        .mapToDouble(i -> ring.deflection(Math.PI * (i + 0.5) / 2000))
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(1e-9));
        assertThat(curvature.applyAsDouble(wrap)).isCloseTo(ring.curvatureFactor(), within(1e-3));
        assertThat(curvature.applyAsDouble(0) - curvature.applyAsDouble(Math.PI / 2))
                .isCloseTo(ring.curvatureSwing(), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"202, 0.75", "202, 0.9", "202, 1", "204, 1", "198, 0.75", "198, 0.9"})
    void theOptimiserIsNoWorseThanAFineGrid(long rigidTeeth, double addendum) {
        Section open = Gears.UNOPTIMISED.with(Gear.RIGID_TEETH, rigidTeeth).with(Gear.ADDENDUM_FACTOR, addendum);
        double best = 0;
        for (int beta = 35; beta <= 65; beta++) {
            for (int gamma = rigidTeeth > 200 ? 90 : 80; gamma <= 120; gamma++) {
                for (int delta = rigidTeeth > 200 ? 100 : 80; delta <= (rigidTeeth > 200 ? 140 : 110); delta++) {
                    best = Math.max(best, usableContactRatio(Gears.with(open, beta, gamma / 100.0, delta / 100.0)));
                }
            }
        }
        Mesh found = geometry(open).mesh();
        assertThat(best).isGreaterThan(1);
        assertThat(found.tipClearance()).isNotNegative();
        assertThat(found.contactRatio()).isGreaterThan(best - 1e-9);
    }

    private static double usableContactRatio(Section gear) {
        try {
            Mesh mesh = new Geometry(gear).mesh();
            return mesh.tipClearance() >= 0 ? mesh.contactRatio() : 0;
        } catch (InvalidParametersException none) {
            return 0;
        }
    }

    @Test
    void aDutyIsSizedByThePublishedFormulas() {
        Design design = Design.of(Gear.FILE
                .empty()
                .with(
                        Gear.DUTY,
                        Duty.SCHEMA
                                .empty()
                                .with(Duty.TORQUE, 75.0)
                                .with(Duty.RATIO, 100.0)
                                .with(Duty.STIFFNESS, 1e4)));
        Sizing sizing = design.sizing().orElseThrow();
        // 75 / (2 * 300) is 0.5 cubed, and the square root of 1e4 is 100.
        assertThat(sizing.byEndurance() / MM).isCloseTo(82.5, within(1e-9));
        assertThat(sizing.byStiffness() / MM).isCloseTo(1.1075 * Math.pow(10, 4 * (0.34 + 1 / 350.0)), within(1e-9));
        double bending = sizing.byBending() / MM;
        assertThat(bending)
                .isCloseTo(220 * Math.cbrt(2.4 * (2650 / Math.pow(bending, 3) + 0.007) / 101 * 75), within(1e-6));
        assertThat(design.geometry().values().get(Gear.MODULE)).isEqualTo(0.5 * MM);
        assertThat(design.geometry().values().get(Gear.RIM_THICKNESS) / MM).isCloseTo(0.965, within(1e-9));
        // 5000 h at 1500 rpm are 450 million turns.
        assertThat(design.strength().orElseThrow().bearingRating())
                .isCloseTo(0.65 * 750 * 1.4 * Math.cbrt(450), within(1e-6));
        assertThat(design.checks()).allMatch(Design.Check::passed);
    }

    @Test
    void aStepOf16MicrometresGivesThePublishedDrive() {
        List<Synthesis.Option> options = Synthesis.options(Synthesis.SCHEMA
                .empty()
                .with(Synthesis.LENGTH, 16e-6)
                .with(Synthesis.RATE, 25.0)
                .with(Synthesis.FORCE, 300.0));
        Synthesis.Option first = options.get(0);
        assertThat(new double[] {
                    (double) first.flexTeeth(),
                    (double) first.rigidTeeth(),
                    Math.toDegrees(first.moveAngle()),
                    first.lead() / MM,
                    first.speed() * 5.9 * 30 / Math.PI
                })
                .containsExactly(new double[] {250, 254, 90, 4, 4425}, within(1e-9));
        assertThat(options)
                .allMatch(option -> Stepping.closureComplaint(
                                option.moveAngle(), option.flexTeeth(), option.rigidTeeth() - option.flexTeeth())
                        .isEmpty());
    }

    @Test
    void anyGearHasFiniteFiguresOrNamesAKeyToChange() {
        SplittableRandom random = new SplittableRandom(3);
        int solved = 0;
        for (int i = 0; i < 5000; i++) {
            long teeth = random.nextLong(30, 400);
            Section gear = Gears.with(
                            Gears.UNOPTIMISED,
                            random.nextDouble(12, 74),
                            random.nextDouble(0.5, 2),
                            random.nextDouble(3))
                    .with(Gear.FLEX_TEETH, teeth)
                    .with(Gear.RIGID_TEETH, teeth + 2 * random.nextLong(-3, 4))
                    .with(Gear.RIM_THICKNESS, MM * Math.pow(10, random.nextDouble(-2, 2)))
                    .with(Gear.ADDENDUM_FACTOR, random.nextDouble(0.3, 1.2));
            try {
                Design design =
                        Design.of(Gears.file(random.nextBoolean() ? gear : gear.with(Gear.MOVE_ANGLE, Math.PI / 2)));
                design.checks()
                        .forEach(check ->
                                assertThat(check.value()).as("%s", gear).isFinite());
                assertThat(design.geometry().undeformedShift()
                                + design.geometry().rigid().wheel().sizeOverPins(0.5 * MM))
                        .as("%s", gear)
                        .isFinite();
                solved++;
            } catch (InvalidParametersException none) {
                assertThat(none.getMessage()).matches("gear\\.\\w+: .*(increase|reduce|must be|nearest).*");
            }
        }
        assertThat(solved).isBetween(500, 4500);
    }
}
