package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.gear.Geometry;
import org.wavedrive.gear.Mesh;
import org.wavedrive.gear.Wheel;

/** Draws a gear from its geometry. */
final class Drawings {
    private static final int FLANK_POINTS = 10;
    private static final int TEETH_IN_VIEW = 6;
    /** The deflection is drawn as this fraction of the radius. */
    private static final double SHOWN_STRAIN = 0.12;

    private Drawings() {}

    /** Returns the factor by which {@link #flexspline} magnifies the deflection. */
    static double magnification(Geometry geometry) {
        return SHOWN_STRAIN * geometry.midRadius() / Math.abs(geometry.deflection());
    }

    /** Draws the centre line of the flexspline's rim, undeformed and deformed. */
    static Svg flexspline(Geometry geometry) {
        double radius = 0.42 * Svg.HEIGHT;
        double strain = Math.copySign(SHOWN_STRAIN, geometry.deflection());
        double wrap = geometry.ring().wrap();
        DoubleUnaryOperator bent =
                angle -> radius * (1 + strain * geometry.ring().deflection(angle));
        return new Svg()
                .path("dashed", arc(0, 2 * Math.PI, angle -> radius))
                .path("curve", arc(0, 2 * Math.PI, bent))
                .path("stem", arc(-wrap, wrap, bent))
                .path("stem", arc(Math.PI - wrap, Math.PI + wrap, bent))
                .line(
                        "dashed",
                        Svg.WIDTH / 2 - 1.3 * radius,
                        Svg.HEIGHT / 2,
                        Svg.WIDTH / 2 + 1.3 * radius,
                        Svg.HEIGHT / 2)
                .text("middle", Svg.WIDTH / 2, Svg.HEIGHT / 2 - 12, "major axis");
    }

    private static Stream<double[]> arc(double from, double to, DoubleUnaryOperator radius) {
        return IntStream.rangeClosed(0, 180)
                .mapToDouble(i -> from + (to - from) * i / 180)
                .mapToObj(angle -> new double[] {
                    Svg.WIDTH / 2 + radius.applyAsDouble(angle) * Math.cos(angle),
                    Svg.HEIGHT / 2 + radius.applyAsDouble(angle) * Math.sin(angle)
                });
    }

    /** Draws the teeth to scale, around an angle from the line of centres. */
    static Svg teeth(Mesh mesh, double angle, boolean flexInside) {
        Wheel outer = mesh.outer();
        double scale = Svg.WIDTH / (TEETH_IN_VIEW * Math.PI * outer.module());
        double middle = (outer.tipRadius() + outer.rootRadius()) / 2;
        Svg svg = new Svg();
        for (Wheel wheel : List.of(outer, mesh.inner())) {
            double offset = wheel.side() > 0 ? mesh.distance() : 0;
            svg.path(
                    flexInside == wheel.side() > 0 ? "flex" : "rigid",
                    outline(wheel, angle).map(polar -> {
                        double across = polar[0] * Math.sin(polar[1] - angle) - offset * Math.sin(angle);
                        double up = polar[0] * Math.cos(polar[1] - angle) + offset * Math.cos(angle) - middle;
                        return new double[] {Svg.WIDTH / 2 + scale * across, Svg.HEIGHT / 2 - scale * up};
                    }));
        }
        return svg;
    }

    /** Returns the outline of the teeth near an angle and of the rim behind them, as points {radius, angle}. */
    private static Stream<double[]> outline(Wheel wheel, double angle) {
        double pitch = 2 * Math.PI / wheel.teeth();
        int first = (int) Math.round(angle / pitch) - TEETH_IN_VIEW - 2;
        int last = first + 2 * TEETH_IN_VIEW + 4;
        double low = Math.min(wheel.tipRadius(), wheel.rootRadius());
        double depth = Math.abs(wheel.tipRadius() - wheel.rootRadius());
        double back = wheel.rootRadius() - wheel.side() * 8 * wheel.module();
        List<double[]> points = new ArrayList<>(List.of(new double[] {back, first * pitch}));
        for (int tooth = first; tooth <= last; tooth++) {
            for (int i = -FLANK_POINTS - 1; i <= FLANK_POINTS; i++) {
                double radius = low + depth * (i < 0 ? i + FLANK_POINTS + 1 : FLANK_POINTS - i) / FLANK_POINTS;
                double half = Math.max(0, Math.min(pitch / 2, wheel.halfAngle(radius)));
                points.add(new double[] {radius, tooth * pitch + (i < 0 ? -half : half)});
            }
        }
        points.add(new double[] {back, last * pitch});
        return points.stream();
    }
}
