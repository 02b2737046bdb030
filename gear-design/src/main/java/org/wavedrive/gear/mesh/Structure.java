package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Wheel;

/** The compliances of a gear's parts. Building them takes longer than a solve, so many solves share one. Immutable. */
public final class Structure {
    /** The deflection of the springs that hold free parts, over that of the flexspline cup's twist. */
    private static final double SOFT = 1e5;

    private static final int TUBE_ELEMENTS = 10;
    private static final List<Shell.Motion> IN_PLANE =
            List.of(Shell.Motion.RADIAL, Shell.Motion.TANGENTIAL, Shell.Motion.ROTATION);

    final Dimensions dimensions;

    /** The planes of contact of the teeth and of the bearing, from the middle of the face toward the cup's open end. */
    final double[] toothPlanes;

    final double[] bearingPlanes;

    /** Three channels for each tooth plane, and then one for each bearing plane. Its nodes are the teeth. */
    final Compliance cup;

    /** One channel for each bearing plane, on the same nodes. */
    final Compliance ring;

    /** Three channels. Its nodes are the spaces between the teeth. */
    final Compliance rigidWheel;

    /** The thickness allowance, in m. */
    private final double thinning;

    private final int modes;
    private final double softness;

    public Structure(Dimensions dimensions) {
        this.dimensions = dimensions;
        modes = dimensions.gear().get(Construction.MODES).intValue() + 1;
        int stations = dimensions.gear().get(Construction.STATIONS).intValue();
        toothPlanes = spread(dimensions.get(Construction.FACE_WIDTH), stations);
        bearingPlanes = spread(dimensions.get(Construction.BEARING_WIDTH), 2 * Math.max(1, stations / 4) + 1);
        softness = SOFT / (dimensions.modulus() * dimensions.get(Construction.SHELL_THICKNESS));
        cup = cup();
        ring = ring();
        rigidWheel = new Compliance(
                IN_PLANE, IntStream.range(0, modes).mapToObj(this::thickRing).toList(), List.of(), (int)
                        dimensions.rigid().teeth());
        // Last, since it takes a solve with all of the above.
        thinning = dimensions.gear().find(Construction.THINNING).orElseGet(() -> Assembly.tightness(this));
    }

    /** Returns {@code [gear]} with every value that was used. */
    public Section values() {
        return dimensions.gear().with(Construction.THINNING, thinning);
    }

    /** Returns the thickness allowance in m, as it was given or derived. */
    double thinning() {
        return thinning;
    }

    private static double[] spread(double width, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> width * ((double) i / (count - 1) - 0.5))
                .toArray();
    }

    /** Returns the width that one of some evenly spread planes stands for. */
    static double share(double[] planes, int plane) {
        return (planes[1] - planes[0]) / (plane == 0 || plane == planes.length - 1 ? 2 : 1);
    }

    /** Returns a part that can only be pushed across the axis, against a stiffness. */
    static Compliance onSpring(double stiffness) {
        return new Compliance(
                List.of(Shell.Motion.RADIAL),
                List.of(new double[1][1], new double[][] {{1 / stiffness}}),
                List.of(),
                0);
    }

    private Compliance cup() {
        double radius = dimensions.radius();
        double face = dimensions.get(Construction.FACE_WIDTH);
        double wall = dimensions.get(Construction.SHELL_THICKNESS);
        double bottom = face / 2 - dimensions.get(Construction.SHELL_LENGTH);
        DoubleStream tube = IntStream.range(0, TUBE_ELEMENTS)
                .mapToDouble(i -> bottom - (face / 2 + bottom) * (1 - Math.cos(Math.PI * i / TUBE_ELEMENTS)) / 2);
        Shell.Wall toothed = toothedWall();
        Shell shell = new Shell(
                radius,
                dimensions.modulus(),
                DoubleStream.concat(tube, DoubleStream.of(spread(face, 2 * toothPlanes.length - 1)))
                        .toArray(),
                place -> place > -face / 2 ? toothed : Shell.Wall.plain(wall));

        // The bottom is a plate on a hub: it bends as strips that are clamped there, and shears as a disc in torsion.
        double hub = dimensions.get(Construction.HUB_DIAMETER) / 2;
        double plate = dimensions.modulus() * Math.pow(wall, 3) / 12 / (1 - Dimensions.POISSON * Dimensions.POISSON);
        double shear = dimensions.modulus() / (2 + 2 * Dimensions.POISSON);
        List<Shell.Support> supports = List.of(
                shell.fixed(bottom, Shell.Motion.RADIAL),
                new Shell.Support(new Shell.Probe(bottom, Shell.Motion.AXIAL), 3 * plate / Math.pow(radius - hub, 3)),
                new Shell.Support(
                        new Shell.Probe(bottom, Shell.Motion.TANGENTIAL),
                        2 * shear * wall / (radius * (Math.pow(radius / hub, 2) - 1))));
        List<Shell.Probe> probes = Stream.concat(
                        DoubleStream.of(toothPlanes)
                                .boxed()
                                .flatMap(place -> IN_PLANE.stream().map(motion -> new Shell.Probe(place, motion))),
                        radialProbes())
                .toList();

        // In mode 0 the second phase has the tangential motion with -1.
        double[] turn = probes.stream()
                .mapToDouble(probe -> probe.motion() == Shell.Motion.TANGENTIAL
                        ? -1
                        : probe.motion() == Shell.Motion.ROTATION ? -1 / radius : 0)
                .toArray();
        return of(
                probes,
                mode -> shell.compliance(mode, probes, supports),
                List.of(new Compliance.Freedom(0, turn, softness)));
    }

    /**
     * Along the axis the teeth are ribs. Around it, stress reaches into a tooth only as a wedge of 30 degrees from its corners,
     * and tooth and space bend in series.
     */
    private Shell.Wall toothedWall() {
        Wheel flex = dimensions.flex();
        double rim = dimensions.get(Gear.RIM_THICKNESS);
        double pitch = 2 * Math.PI * flex.rootRadius() / flex.teeth();
        double foot = Math.min(pitch, 2 * flex.rootRadius() * flex.halfAngle(flex.rootRadius()));
        double height = flex.tipRadius() - flex.rootRadius();
        double rib = height * (foot + flex.tipThickness()) / 2 / pitch;
        double inertia = (Math.pow(rim, 3) + rib * height * height) / 12
                + rim * rib / (rim + rib) * Math.pow((rim + height) / 2, 2);
        double underTooth = rim + foot * Math.tan(Math.PI / 6) / 4;
        return new Shell.Wall(
                rim + rib,
                Math.cbrt(12 * inertia),
                Math.cbrt(pitch / (foot / Math.pow(underTooth, 3) + (pitch - foot) / Math.pow(rim, 3))));
    }

    private Stream<Shell.Probe> radialProbes() {
        return DoubleStream.of(bearingPlanes).mapToObj(place -> new Shell.Probe(place, Shell.Motion.RADIAL));
    }

    /** The ring floats. It is held only so far as to remove its rigid motions, and can shift and tilt as freedoms. */
    private Compliance ring() {
        double thickness = dimensions.get(Construction.RING_THICKNESS);
        double width = dimensions.get(Construction.BEARING_WIDTH);
        Shell shell = new Shell(
                (dimensions.bore() - thickness) / 2,
                Dimensions.STEEL,
                spread(width, 2 * bearingPlanes.length - 1),
                place -> Shell.Wall.plain(thickness));
        List<Shell.Probe> probes = radialProbes().toList();
        List<Shell.Support> held = List.of(shell.fixed(0, Shell.Motion.AXIAL), shell.fixed(0, Shell.Motion.TANGENTIAL));
        return of(
                probes,
                mode -> shell.compliance(mode, probes, mode < 2 ? held : List.of()),
                List.of(
                        new Compliance.Freedom(
                                1,
                                DoubleStream.of(bearingPlanes).map(place -> 1).toArray(),
                                softness),
                        new Compliance.Freedom(
                                1,
                                DoubleStream.of(bearingPlanes)
                                        .map(place -> 2 * place / width)
                                        .toArray(),
                                softness)));
    }

    private Compliance of(List<Shell.Probe> probes, IntFunction<double[][]> matrix, List<Compliance.Freedom> freedoms) {
        return new Compliance(
                probes.stream().map(Shell.Probe::motion).toList(),
                IntStream.range(0, modes).mapToObj(matrix).toList(),
                freedoms,
                (int) dimensions.flex().teeth());
    }

    /** A ring that stretches, bends and shears. Its seat takes the torque, and holds it across the axis, but lets it go oval. */
    double[][] thickRing(int n) {
        double radius = dimensions.rigidRadius();
        double thickness = dimensions.get(Construction.RIGID_RIM);
        double stretch = (n == 0 ? 2 : 1)
                * Math.PI
                * radius
                * Dimensions.STEEL
                * thickness
                * dimensions.get(Construction.FACE_WIDTH);
        BiFunction<Double, double[], RealMatrix> energy = (rigidity, strain) -> new ArrayRealVector(strain)
                .outerProduct(new ArrayRealVector(strain))
                .scalarMultiply(rigidity);

        // The third unknown is the rotation times the radius, so that all three are lengths.
        RealMatrix stiffness = energy.apply(stretch / radius / radius, new double[] {1, n, 0})
                .add(energy.apply(stretch * thickness * thickness / 12 / Math.pow(radius, 4), new double[] {0, 0, n}))
                .add(energy.apply(
                        stretch * 5 / 6 / (2 + 2 * Dimensions.POISSON) / radius / radius, new double[] {-n, -1, 1}))
                .add(energy.apply(
                        n == 0
                                ? 1e6 * stretch / radius / radius
                                : n == 1 ? dimensions.get(Construction.RIGID_SUPPORT) : 0,
                        new double[] {0, 1, 0}));
        RealMatrix toAngle = MatrixUtils.createRealDiagonalMatrix(new double[] {1, 1, 1 / radius});
        return toAngle.multiply(MatrixUtils.inverse(stiffness))
                .multiply(toAngle)
                .getData();
    }
}
