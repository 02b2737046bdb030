package org.wavedrive.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.gear.Gears.ALPHA;
import static org.wavedrive.gear.Gears.EXAMPLE;
import static org.wavedrive.gear.Gears.MM;
import static org.wavedrive.gear.Gears.geometry;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.core.param.Section;

/** Rolls the involute profiles through the mesh, point by point. */
class RollingTest {
    private static final int POINTS = 400;

    /** One tooth of the inner wheel in its space of the outer. */
    private record Pair(Wheel inner, Wheel outer, Flank tooth, Flank space, double distance) {
        Pair(Mesh mesh, double distance) {
            this(mesh.inner(), mesh.outer(), new Flank(mesh.inner()), new Flank(mesh.outer()), distance);
        }

        /** Returns {radius, gap} of a point on the tooth's flank, seen from the outer wheel, with the inner turned. */
        double[] place(double turn, double radius) {
            double angle = turn + tooth.angle(radius);
            double x = radius * Math.sin(angle);
            double y = radius * Math.cos(angle) + distance;
            double reach = Math.hypot(x, y);
            return new double[] {
                reach, reach * (turn * inner.teeth() / outer.teeth() + space.angle(reach) - Math.atan2(x, y))
            };
        }

        /** Returns the gaps along the part of the flank that is inside the space. */
        double[] gaps(double turn) {
            double low = Math.max(inner.rootRadius(), inner.baseRadius() * 1.0001);
            if (place(turn, inner.tipRadius())[0] <= outer.tipRadius()) {
                return new double[0];
            }
            double from = root(radius -> place(turn, radius)[0] - outer.tipRadius(), low, inner.tipRadius());
            return IntStream.rangeClosed(0, POINTS)
                    .mapToDouble(i -> place(turn, from + (inner.tipRadius() - from) * i / POINTS)[1])
                    .toArray();
        }

        /** The flanks touch if the minimum of their gap lies between the ends of the overlap. */
        boolean touches(double turn) {
            double[] gaps = gaps(turn);
            return gaps.length > 0 && gaps[1] < gaps[0] && gaps[POINTS - 1] < gaps[POINTS];
        }

        double minGap(double turn) {
            return DoubleStream.of(gaps(turn)).min().orElse(1);
        }
    }

    private static double root(DoubleUnaryOperator function, double from, double to) {
        return new BrentSolver(1e-15, 1e-15, 1e-17)
                .solve(200, function::applyAsDouble, Math.min(from, to), Math.max(from, to));
    }

    static Stream<Section> gears() {
        Section external = EXAMPLE.with(Gear.RIGID_TEETH, 198L);
        return Stream.of(
                EXAMPLE,
                EXAMPLE.with(Gear.ADDENDUM_FACTOR, 1.0),
                Gears.with(EXAMPLE, 58, 1.1, 1.3),
                Gears.with(EXAMPLE, 50, 0.92, 1.1),
                EXAMPLE.with(Gear.FLEX_TEETH, 151L).with(Gear.RIGID_TEETH, 155L),
                external,
                Gears.with(external, 40, 1.1, 0.85),
                external.with(Gear.ADDENDUM_FACTOR, 1.1));
    }

    @ParameterizedTest
    @MethodSource("gears")
    void contactRatioAndJammingAreThoseOfTheProfiles(Section gear) {
        Mesh mesh = geometry(gear).mesh();
        Pair pair = new Pair(mesh, mesh.distance());
        double pitch = 2 * Math.PI / mesh.inner().teeth();
        double[] touching = IntStream.range(-2000, 2000)
                .mapToDouble(i -> i * pitch / 200)
                .filter(pair::touches)
                .toArray();
        assertThat(touching.length / 200.0).isCloseTo(mesh.contactRatio(), within(0.012));
        assertThat(DoubleStream.of(touching).map(pair::minGap).boxed())
                .allSatisfy(gap -> assertThat(gap).isCloseTo(0, within(1e-11)));

        double leaves = root(
                turn -> pair.place(turn, mesh.inner().tipRadius())[0]
                        - mesh.outer().tipRadius(),
                0,
                3);
        assertThat(pair.place(leaves, mesh.inner().tipRadius())[1]).isCloseTo(mesh.tipClearance(), within(1e-11));
        boolean collides = IntStream.range(-999, 1000).anyMatch(i -> pair.minGap(leaves * i / 1000) < -1e-10);
        assertThat(collides).isEqualTo(mesh.tipClearance() < 0);
    }

    @Test
    void theClutchTeethTouchAndDoNotCollide() {
        Mesh mesh = geometry(EXAMPLE.with(Gear.RIGID_TEETH, 204L).with(Gear.MOVE_ANGLE, Math.PI / 2))
                .clutchMesh()
                .orElseThrow();
        Pair pair = new Pair(mesh, mesh.distance());
        double pitch = 2 * Math.PI / mesh.inner().teeth();
        assertThat(IntStream.range(-8000, 8000)
                                .filter(i -> pair.touches(i * pitch / 200))
                                .count()
                        / 200.0)
                .isCloseTo(mesh.contactRatio(), within(0.012));
        assertThat(IntStream.range(-1000, 1000)
                        .mapToDouble(i -> pair.minGap(i * 1.5e-3))
                        .min()
                        .orElseThrow())
                .isCloseTo(0, within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("gears")
    void pinsLaidInTheSpacesHaveTheStatedSize(Section gear) {
        Geometry geometry = geometry(gear);
        double pin = 0.51 * MM;
        for (Wheel wheel : List.of(
                geometry.rigid().wheel(), geometry.flex(geometry.conditional().shift()))) {
            Flank flank = new Flank(wheel);
            double middle = wheel.side() > 0 ? Math.PI / wheel.teeth() : 0;
            DoubleUnaryOperator room = centre -> IntStream.rangeClosed(0, 4000)
                    .mapToDouble(i -> wheel.rootRadius() + (wheel.tipRadius() - wheel.rootRadius()) * i / 4000)
                    .map(radius -> Math.hypot(
                            radius * Math.cos(flank.angle(radius) - middle) - centre,
                            radius * Math.sin(flank.angle(radius) - middle)))
                    .min()
                    .orElseThrow();
            double centre = root(
                    each -> room.applyAsDouble(each) - pin / 2,
                    wheel.rootRadius(),
                    wheel.tipRadius() + wheel.side() * pin);
            double apart = 2 * Math.PI * Math.floor(wheel.teeth() / 2) / wheel.teeth();
            assertThat(wheel.sizeOverPins(pin))
                    .isCloseTo(2 * centre * Math.sin(apart / 2) + wheel.side() * pin, within(1e-9));
        }
    }

    /** Returns how much thicker a round flexspline's tooth is than the conditional wheel's, at a depth below the tip. */
    private static double excess(Geometry geometry, double shift, double depth) {
        ToDoubleFunction<Wheel> thickness = wheel -> {
            double radius = wheel.tipRadius() - wheel.side() * depth;
            double half = new Flank(wheel).angle(radius);
            return 2 * radius * (wheel.side() > 0 ? half : Math.PI / wheel.teeth() - half);
        };
        return thickness.applyAsDouble(geometry.flex(shift)) - thickness.applyAsDouble(geometry.conditional());
    }

    @ParameterizedTest
    @MethodSource("gears")
    void theShiftForCuttingUndeformedKeepsTheToothThickness(Section gear) {
        Geometry geometry = geometry(gear);
        assertThat(excess(
                        geometry,
                        geometry.undeformedShift(),
                        0.3 * MM * geometry.values().get(Gear.ADDENDUM_FACTOR)))
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void thePrintedShiftLeavesTheWholeToothTooThick() {
        Geometry geometry = geometry(EXAMPLE);
        double reference = Math.acos(30
                * Math.cos(ALPHA)
                / (30 - 0.15 * (1 - 200 / geometry.conditional().teeth()) * 2.25));
        double cosines = Math.cos(reference) / Math.cos(ALPHA);
        double printed = Math.PI / (4 * Math.tan(ALPHA)) * (cosines - 1)
                + 2.25 * cosines
                - 100 / Math.tan(ALPHA) * (Wheel.involute(ALPHA) - Wheel.involute(reference));
        assertThat(printed).isCloseTo(2.273, within(5e-4));
        assertThat(DoubleStream.of(0, 0.225, 0.45).boxed())
                .allSatisfy(depth -> assertThat(excess(geometry, printed, depth * MM))
                        .isGreaterThan(5 * Math.abs(excess(geometry, geometry.undeformedShift(), depth * MM))));
    }

    @Test
    void aDiscsErrorReachesTheOutputByTheProfilesAndNotByThePrintedRatio() {
        Design design = Design.of(Gears.file(EXAMPLE));
        Mesh mesh = design.geometry().mesh();
        double nudge = 1e-7;
        Pair pressed = new Pair(mesh, mesh.distance() + nudge);
        double turn = IntStream.range(-100, 100)
                .mapToDouble(i -> i * 1e-3)
                .filter(pressed::touches)
                .skip(10)
                .findFirst()
                .orElseThrow();
        double along = -pressed.minGap(turn) / mesh.outer().tipRadius() * 202 / 200 / nudge;
        // Moving both discs across by e is turning the wave generator by e / aw, and the ratio is 100.
        double across = 1 / mesh.distance() / 100;
        ErrorModel model = new ErrorModel(design);
        assertThat(model.evenDiscGain().getImaginary()).isCloseTo(along, withinPercentage(2));
        assertThat(model.evenDiscGain().getReal()).isCloseTo(across, withinPercentage(1e-9));

        double printedRatio = ((1 + 200.0 / 202) * 59.4 - 58.1683) / (0.3 * (202 - 195.8944) * Math.cos(ALPHA));
        assertThat(1 / mesh.distance() / printedRatio / Math.hypot(along, across))
                .isCloseTo(1.9, within(0.05));
    }
}
