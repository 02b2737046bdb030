package org.wavedrive.gear.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;

/** Checks the directions of the published trends. docs/mesh.md compares the figures. */
class PublishedTest {
    private static final Structure GEAR = Cases.structure(Cases.ERROR);
    private static final PartErrors ERRORS = Cases.errors(Cases.ERROR);

    private static ErrorMap map(PartErrors errors, double torque) {
        return new ErrorMap(GEAR, errors, torque, new ErrorMap.Grid(12, 4), () -> {});
    }

    @Test
    void theErrorFollowsThePublishedTrends() {
        ErrorMap map = map(ERRORS, 80);
        assertThat(3600 * Math.toDegrees(map(PartErrors.NONE, 80).peakToPeak())).isBetween(0.25, 2.0);
        assertThat(map(ERRORS, 320).peakToPeak()).isLessThan(map.peakToPeak());
        assertThat(map(ERRORS.mountedAt(Math.PI), 80).peakToPeak()).isLessThan(map.peakToPeak() * 15 / 31);
        assertThat(map.peakToPeak(2)).isGreaterThan(2 * map.peakToPeak(0));
        assertThat(map.lostContactFraction()).isStrictlyBetween(0.0, 0.5);
        int worst = Collections.max(
                IntStream.range(0, 48).boxed().toList(),
                Comparator.comparingDouble(i -> Math.abs(map.error(i / 12, i % 12))));
        assertThat(map.hasLostContact(worst / 12, worst % 12)).isTrue();
    }

    @Test
    void theOnsetFollowsThePublishedTrends() {
        Equilibrium base = Onset.of(Cases.structure(Cases.INTERFERENCE), Cases.errors(Cases.INTERFERENCE));
        assertThat(base.entry().facePosition()).isZero();
        assertThat(base.entry().gap()).isCloseTo(0, within(0.2e-6));
        Map<String, List<Variant>> sweeps =
                Variant.sweeps(Cases.INTERFERENCE).stream().collect(Collectors.groupingBy(Variant::key));
        assertThat(sweeps.get("ratio")).extracting(Variant::value).containsExactly(100.0, 161.0, 202.0, 270.0);
        List<Double> onsets = Variant.evaluate(
                        Stream.of(
                                        "cam_deflection 3",
                                        "pressure_angle 2",
                                        "grade 0",
                                        "rigid_rim 4",
                                        "rigid_rim 6",
                                        "shell_length 1",
                                        "grade 4",
                                        "ratio 1")
                                .map(point -> sweeps.get(point.substring(0, point.indexOf(' ')))
                                        .get(point.charAt(point.length() - 1) - '0'))
                                .toList(),
                        Cases::onset)
                .stream()
                .map(outcome -> outcome.result() / base.torque())
                .toList();
        assertThat(onsets.subList(0, 5)).allMatch(factor -> factor > 1.1);
        assertThat(onsets.subList(5, 8)).allMatch(factor -> factor < 0.95);
        assertThat(onsets.get(1)).isBetween(1.7 / 1.5, 1.7 * 1.5);
        // The onset torque gains less from 50 to 120 mm of rim thickness than from 20 to 50 mm.
        assertThat(onsets.get(4) - onsets.get(3)).isLessThan((onsets.get(3) - 1) / 2);
    }

    /** ISO 286 gives IT7 as 21 um at 24 mm and 40 um at 150 mm. */
    @Test
    void theTolerancesAreThoseOfIso286() {
        assertThat(new ToleranceStack(7, 0.16).tolerance(ToleranceStack.ITEMS.get(0)))
                .isCloseTo(21e-6, within(0.5e-6));
        assertThat(new ToleranceStack(7, 0.15).tolerance(ToleranceStack.ITEMS.get(3)))
                .isCloseTo(40e-6, within(1e-6));
    }

    /**
     * Computes the stack for a 160 mm bore independently, from the table of IT7 in um and Kluyver's integral for a sum
     * of vectors in random directions: {@code P(R < r) = r integral J1(r t) product E[J0(size t)] dt}. The table has
     * one value for each range of sizes, whereas the stack uses the formula behind the table, so the two differ by a
     * few per cent.
     */
    @Test
    void theStackIsThatOfKluyversIntegral() {
        double[] runOutOffsets = {21 / 2.0, 40 / 2.0, 35 / 2.0, 40 / 2.0, 40 / 2.0, 40 / 2.0, 46 / 2.0, 40 * 0.3 / 0.8};
        double variance = DoubleStream.of(runOutOffsets)
                .map(limit -> limit * limit / (-2 * Math.log(0.0027)))
                .sum();
        SimpsonIntegrator integrator = new SimpsonIntegrator(1e-7, 1e-9, 6, 20);
        DoubleBinaryOperator fit = (tolerance, t) -> {
            NormalDistribution clearance = new NormalDistribution(null, tolerance / 2, tolerance * Math.sqrt(2) / 12);
            return integrator.integrate(
                    100_000, size -> clearance.density(size) * BesselJ.value(0, size * t), 0, 1.2 * tolerance);
        };
        UnivariateFunction shareWithin = r -> r
                * new SimpsonIntegrator(1e-6, 1e-9, 6, 20)
                        .integrate(
                                100_000,
                                t -> BesselJ.value(1, r * t)
                                        * Math.exp(-variance * t * t / 2)
                                        * fit.applyAsDouble(40, t)
                                        * fit.applyAsDouble(46, t),
                                0,
                                6 / Math.sqrt(variance));
        double offset = new BrentSolver(0.01).solve(100, r -> shareWithin.value(r) - (1 - 0.0027), 20, 200);
        assertThat(new ToleranceStack(7, 0.16).offset(1)).isCloseTo(offset * 1e-6, withinPercentage(3));
    }
}
