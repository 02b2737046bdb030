package org.wavedrive.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.gear.Gears.EXAMPLE;
import static org.wavedrive.gear.Gears.MM;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;

class ErrorModelTest {
    private static final Section NONE = Tolerances.SCHEMA.empty();
    private static final double BASE_RADIUS = 30 * MM * Math.cos(Gears.ALPHA);

    private static ErrorModel model(Section gear, Section errors) {
        return new ErrorModel(Design.of(Gears.file(gear).with(Gear.ERRORS, errors)));
    }

    private static Section eccentric(Section errors, Section... items) {
        return errors.with(Tolerances.RIGID, Tolerances.WHEEL.empty().with(Tolerances.ECCENTRICITIES, List.of(items)));
    }

    private static Section size(double micrometres) {
        return Tolerances.ECCENTRICITY.empty().with(Tolerances.SIZE, micrometres * 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"rigid, 2.873, 1, 1.01", "flex, 1.873, 0.990099, 1"})
    void thePartsTurnAsPublished(String fixed, double discTurns, double rigidOrder, double flexOrder) {
        ErrorModel model = model(
                EXAMPLE.with(Wave.FIXED, fixed),
                NONE.with(
                        Tolerances.DISC,
                        Tolerances.DISCS
                                .empty()
                                .with(Tolerances.BORE, 58.77 * MM)
                                .with(Tolerances.DIAMETER, 57.70 * MM)));
        assertThat(model.discTurns()).isCloseTo(discTurns, within(5e-4));
        assertThat(model.order(Part.RIGID)).isCloseTo(rigidOrder, within(1e-6));
        assertThat(model.order(Part.FLEX)).isCloseTo(flexOrder, within(1e-6));
    }

    @Test
    void theFlexsplineOfASteppingGearAdvancesTwoTeethPerRevolution() {
        assertThat(model(EXAMPLE.with(Gear.RIGID_TEETH, 204L).with(Gear.MOVE_ANGLE, Math.PI / 2), NONE)
                        .order(Part.FLEX))
                .isCloseTo(1 + 2 / 200.0, within(1e-12));
    }

    @Test
    void equalZonesCancelAnEccentricityAndUnequalOnesLetItThrough() {
        assertThat(model(EXAMPLE, eccentric(NONE.with(Tolerances.ZONE_SHARE, 0.5), size(20)))
                        .terms())
                .isEmpty();
        assertThat(model(
                                EXAMPLE,
                                eccentric(
                                        NONE.with(Tolerances.ZONE_SHARE, 0.75).with(Tolerances.TEETH_IN_MESH, 0.0),
                                        size(20)))
                        .terms()
                        .get(0)
                        .amplitude())
                .isCloseTo(10e-6 / BASE_RADIUS, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 202})
    void aHarmonicIsTheWeightedMeanOverTheTeethOfBothZones(int number) {
        Section harmonic = Tolerances.HARMONIC
                .empty()
                .with(Tolerances.NUMBER, (long) number)
                .with(Tolerances.SIZE, 30e-6)
                .with(Tolerances.ANGLE, 0.4);
        ErrorModel.Term term = model(
                        EXAMPLE,
                        NONE.with(Tolerances.TEETH_IN_MESH, 82 / 202.0)
                                .with(
                                        Tolerances.RIGID,
                                        Tolerances.WHEEL.empty().with(Tolerances.HARMONICS, List.of(harmonic))))
                .terms()
                .get(0);
        DoubleUnaryOperator zone = middle -> IntStream.rangeClosed(-20, 20)
                .mapToDouble(tooth -> 1e-3 * Math.sin(number * (middle + 2 * Math.PI * tooth / 202) + 0.4))
                .average()
                .orElseThrow();
        for (double angle : new double[] {0, 0.7, 2}) {
            assertThat(term.amplitude() * Math.sin(term.order() * angle + term.phase()))
                    .isCloseTo(
                            0.6 * zone.applyAsDouble(angle) + 0.4 * zone.applyAsDouble(angle + Math.PI), within(1e-12));
        }
    }

    @Test
    void eccentricitiesAddAsVectorsOrAtRandom() {
        Section oneTooth = NONE.with(Tolerances.ZONE_SHARE, 1.0)
                .with(Tolerances.TEETH_IN_MESH, 0.0)
                .with(Tolerances.SAMPLES, 10_000L);
        DoubleUnaryOperator micrometres = angle -> angle * BASE_RADIUS * 1e6;
        assertThat(micrometres.applyAsDouble(model(
                                EXAMPLE,
                                eccentric(
                                        oneTooth,
                                        size(3).with(Tolerances.ANGLE, 1.0),
                                        size(4).with(Tolerances.ANGLE, 1 + Math.PI)))
                        .terms()
                        .get(0)
                        .amplitude()))
                .isCloseTo(1, within(1e-9));
        ErrorModel unknown = model(EXAMPLE, eccentric(oneTooth, size(3), size(4)));
        assertThat(micrometres.applyAsDouble(unknown.terms().get(0).amplitude()))
                .isCloseTo(5, within(1e-9));
        // The angle between the two is uniformly distributed, so a third of the gears have less than the sum at 120
        // degrees, which is sqrt(9 + 16 - 12).
        assertThat(micrometres.applyAsDouble(unknown.batch().percentile(100.0 / 3)) / 2)
                .isCloseTo(Math.sqrt(13), withinPercentage(3));
        assertThat(unknown.batch().percentile(50)).isEqualTo(unknown.batch().percentile(50));
        assertThat(unknown.batch().share(Part.RIGID)).isCloseTo(1, within(1e-9));
    }

    @Test
    void withOneToothInMeshTheFullPitchErrorsReachTheOutput() {
        Section wheel = Tolerances.WHEEL.empty().with(Tolerances.PITCH_ERROR, 15e-6);
        ErrorModel model = model(
                EXAMPLE,
                NONE.with(Tolerances.ZONE_SHARE, 1.0)
                        .with(Tolerances.TEETH_IN_MESH, 0.0)
                        .with(Tolerances.RIGID, wheel)
                        .with(Tolerances.FLEX, wheel));
        List<ErrorModel.Term> terms = model.terms();
        DoubleSummaryStatistics turn = IntStream.range(0, 36_000)
                .mapToDouble(degrees -> terms.stream()
                        .mapToDouble(term ->
                                term.amplitude() * Math.sin(term.order() * Math.toRadians(degrees) + term.phase()))
                        .sum())
                .summaryStatistics();
        assertThat(turn.getMax() - turn.getMin()).isCloseTo(1e-3, withinPercentage(0.5));
        assertThat(model.batch().percentile(50)).isCloseTo(1e-3, withinPercentage(0.5));
    }
}
