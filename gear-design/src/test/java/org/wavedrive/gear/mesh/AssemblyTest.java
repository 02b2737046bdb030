package org.wavedrive.gear.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Wheel;

class AssemblyTest {
    private static final double MODULE = 0.8e-3;

    /**
     * Transforms a point from a tooth's own coordinates to the housing. The tooth stands on the displaced rim,
     * perpendicular to it.
     */
    private static Complex place(Body body, int channel, int node, double nominal, double rim, Complex own) {
        double turn = body.field[channel + 1][node] / rim;
        return ComplexUtils.polar2Complex(rim + body.field[channel][node], nominal + turn)
                .add(own.subtract(rim)
                        .multiply(ComplexUtils.polar2Complex(1, nominal + body.field[channel + 2][node])));
    }

    /** Unwinds a string from the base circle, so that no involute function is used. */
    private static List<Complex> flank(Wheel wheel, int side, double from, double to) {
        return IntStream.rangeClosed(0, 400)
                .mapToDouble(i -> Math.sqrt(Math.pow((from + (to - from) * i / 400) / wheel.baseRadius(), 2) - 1))
                .mapToObj(roll -> ComplexUtils.polar2Complex(
                                wheel.baseRadius(), wheel.halfAngle(wheel.baseRadius()) - roll)
                        .multiply(new Complex(1, roll)))
                .map(point -> side > 0 ? point : point.conjugate())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-300, 20, 1200})
    void everyPartIsInEquilibriumAndNoContactIsInTension(double torque) {
        Structure structure = Cases.structure(Cases.ERROR);
        Assembly assembly = new Assembly(structure, Cases.errors(Cases.ERROR));
        Position position = new Position(2.1, 4);
        Equilibrium state = assembly.solve(position, torque);
        double total =
                assembly.contacts.stream().mapToDouble(contact -> contact.force).sum();
        double largest = assembly.contacts.stream()
                .mapToDouble(contact -> contact.force)
                .max()
                .orElseThrow();

        // After convergence these are the exact gaps, and not those of the last linearised problem.
        for (Contact contact : assembly.contacts) {
            assertThat(contact.force).isNotNegative();
            if (contact.possible) {
                assertThat(Math.abs(Math.min(contact.gap() / MODULE, contact.force / largest)))
                        .isLessThan(1e-6);
            }
        }

        // Action equals reaction, so the circular spline's own lever arms must give the same torque.
        double onCircularSpline = assembly.teeth.contacts.stream()
                .mapToDouble(contact -> contact.force
                        * (structure.dimensions.rigidRadius() * contact.points[1].direction[1]
                                + contact.points[1].direction[2]))
                .sum();
        assertThat(onCircularSpline).isCloseTo(torque, withinPercentage(1e-4));
        assertThat(state.zoneTorques().get(0) + state.zoneTorques().get(1)).isCloseTo(torque, withinPercentage(1e-4));

        Complex onRing = Complex.ZERO;
        Complex tilt = Complex.ZERO;
        for (Equilibrium.Ball ball : state.balls()) {
            onRing = onRing.add(
                    ComplexUtils.polar2Complex(ball.load(), ball.angle() + position.axis(structure.dimensions)));
        }
        for (Contact contact : assembly.generator.contacts.subList(0, assembly.generator.contacts.size() - 24)) {
            Complex force = ComplexUtils.polar2Complex(contact.force, 2 * Math.PI * contact.points[1].node / 200);
            onRing = onRing.subtract(force);
            tilt = tilt.add(force.multiply(contact.points[1].channel - 1));
        }
        assertThat(List.of(onRing.abs(), tilt.abs())).allMatch(left -> left < 1e-6 * total);
    }

    @Test
    void theGapsAreThoseBetweenDrawnInvolutes() {
        Structure structure = Cases.structure(Cases.with(Cases.INTERFERENCE, Construction.THINNING, 0.0));
        Dimensions gear = structure.dimensions;
        Assembly assembly = new Assembly(structure, PartErrors.NONE);
        assembly.solve(new Position(0, 0), 1000);
        for (int tooth : new int[] {8, 15, 180}) {
            int space = tooth < 100 ? tooth : tooth + 2;
            for (int flank = 0; flank < 2; flank++) {
                List<Complex> flex =
                        flank(
                                        gear.flex(),
                                        1 - 2 * flank,
                                        gear.flex().rootRadius(),
                                        gear.flex().tipRadius())
                                .stream()
                                .map(point ->
                                        place(assembly.cup, 0, tooth, 2 * Math.PI * tooth / 200, gear.radius(), point))
                                .toList();
                double minimum =
                        flank(
                                        gear.rigid(),
                                        1 - 2 * flank,
                                        gear.rigid().tipRadius(),
                                        gear.rigid().rootRadius())
                                .stream()
                                .map(point -> place(
                                        assembly.rigid, 0, space, 2 * Math.PI * space / 202, gear.rigidRadius(), point))
                                .flatMap(point -> flex.stream().map(point::subtract))
                                .mapToDouble(Complex::abs)
                                .min()
                                .orElseThrow();
                double gap = assembly.teeth.flankGaps[0][flank][tooth];
                // Where the overlap is shallow the nearest points are two corners, which lie farther apart than the
                // flanks.
                assertThat(minimum).isGreaterThan(gap - 0.2e-6);
                if (assembly.teeth.overlaps[0][flank][tooth] > 0.6 * gap) {
                    assertThat(minimum).isCloseTo(gap, within(0.2e-6));
                }
            }
        }
    }

    /** The model is elastic and has no friction, so the solution must not depend on the load history. */
    @Test
    void aSolveDoesNotDependOnWhereItStarted() {
        Structure structure = Cases.structure(Cases.ERROR);
        Assembly used = new Assembly(structure, Cases.errors(Cases.ERROR));
        used.solve(new Position(5, 1), -1500);
        assertThat(used.solve(new Position(1, 2), 80).lag())
                .isCloseTo(
                        new Assembly(structure, Cases.errors(Cases.ERROR))
                                .solve(new Position(1, 2), 80)
                                .lag(),
                        within(1e-8));
    }

    /**
     * An even harmonic moves both mesh zones alike, so it reaches the output, reduced only by the averaging over a
     * zone.
     */
    @ParameterizedTest
    @CsvSource({"rigid, 2.02, 1", "flex, 2, 0.990099"})
    void theSecondHarmonicOfTheFlexsplineReachesTheOutputAtItsOrder(String fixed, double order, double scale) {
        PartErrors errors = new PartErrors(
                PartErrors.SplineErrors.NONE,
                new PartErrors.SplineErrors(Map.of(2, new Complex(5e-6)), Complex.ZERO, 0),
                Complex.ZERO,
                Complex.ZERO);
        ErrorMap.Term largest = Collections.max(
                new ErrorMap(
                                Cases.structure(Cases.with(Cases.ERROR, Wave.FIXED, fixed)),
                                errors,
                                80,
                                new ErrorMap.Grid(8, 6),
                                () -> {})
                        .terms(),
                Comparator.comparingDouble(ErrorMap.Term::amplitude));
        assertThat(largest.order()).isCloseTo(order, within(1e-9));
        assertThat(largest.amplitude()).isCloseTo(scale * 5e-6 / 0.08, withinPercentage(5));
        // A tooth that is displaced in the direction of the cam's rotation pushes the output forward. The load acts
        // within 15 deg of the major axis.
        assertThat(largest.phase()).isCloseTo(0, within(Math.toRadians(30)));
    }

    @Test
    void doublingTheModesAndStationsChangesTheResultsByUnderFivePercent() {
        UnaryOperator<Section> refined =
                file -> Cases.with(Cases.with(file, Construction.MODES, 128L), Construction.STATIONS, 8L);
        ToDoubleFunction<Section> error =
                file -> new ErrorMap(Cases.structure(file), Cases.errors(file), 80, new ErrorMap.Grid(8, 2), () -> {})
                        .peakToPeak();
        ToDoubleFunction<Section> twist = file -> new Assembly(Cases.structure(file), PartErrors.NONE)
                .solve(new Position(0, 0), 1200)
                .lag();
        assertThat(error.applyAsDouble(refined.apply(Cases.ERROR)))
                .isCloseTo(error.applyAsDouble(Cases.ERROR), withinPercentage(5));
        assertThat(twist.applyAsDouble(refined.apply(Cases.ERROR)))
                .isCloseTo(twist.applyAsDouble(Cases.ERROR), withinPercentage(5));
        assertThat(Cases.onset(refined.apply(Cases.INTERFERENCE)))
                .isCloseTo(Cases.onset(Cases.INTERFERENCE), withinPercentage(5));
    }

    @Test
    void jammedOrRatchetingTeethThrowInsteadOfGivingAResult() {
        assertThatThrownBy(() -> Cases.onset(Cases.with(Cases.INTERFERENCE, Construction.CAM_DEFLECTION, 0.6e-3)))
                .isInstanceOf(MeshException.class)
                .hasMessageContainingAll("jam with no load", "cam angle");
        assertThatThrownBy(() -> new Assembly(
                                Cases.structure(Cases.with(Cases.INTERFERENCE, Construction.RIGID_RIM, 0.003)),
                                PartErrors.NONE)
                        .solve(new Position(1, 0), 5000))
                .isInstanceOf(MeshException.class)
                .hasMessageContaining("cam angle 57.3 deg and 5000 Nm");
    }
}
