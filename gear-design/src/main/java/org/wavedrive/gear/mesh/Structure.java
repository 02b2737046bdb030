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

/**
 * The compliances of a gear's parts. Computing them takes longer than solving one position, so many solutions share one
 * instance. Immutable.
 */
public final class Structure {
    /** The compliance of the springs that hold unsupported parts, as a multiple of the cup's torsional compliance. */
    private static final double SPRING_SOFTNESS = 1e5;

    private static final int TUBE_ELEMENTS = 10;
    private static final List<Shell.Motion> IN_PLANE =
            List.of(Shell.Motion.RADIAL, Shell.Motion.TANGENTIAL, Shell.Motion.ROTATION);

    final Dimensions dimensions;

    /**
     * The axial positions of the contact planes of the teeth and of the bearing, in m from the middle of the face
     * toward the open end of the cup.
     */
    final double[] toothPlanes;

    final double[] bearingPlanes;

    /**
     * The flexspline: three channels for each tooth plane, followed by one for each bearing plane. Its nodes are the
     * teeth.
     */
    final Compliance cup;

    /** The outer ring of the flexible bearing: one channel for each bearing plane, on the same nodes as the cup. */
    final Compliance ring;

    /** The circular spline: three channels. Its nodes are the tooth spaces. */
    final Compliance circularSpline;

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
        softness = SPRING_SOFTNESS / (dimensions.modulus() * dimensions.get(Construction.SHELL_THICKNESS));
        cup = cup();
        ring = ring();
        circularSpline = new Compliance(
                IN_PLANE, IntStream.range(0, modes).mapToObj(this::thickRing).toList(), List.of(), (int)
                        dimensions.rigid().teeth());
        // This comes last, because it solves the mesh with all of the compliances above.
        thinning = dimensions.gear().find(Construction.THINNING).orElseGet(() -> Assembly.requiredThinning(this));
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

    /** Returns the width that one of several evenly spaced planes represents. */
    static double planeWidth(double[] planes, int plane) {
        return (planes[1] - planes[0]) / (plane == 0 || plane == planes.length - 1 ? 2 : 1);
    }

    /** Returns the compliance of a rigid part on a radial spring, whose stiffness is in N/m. */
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
        double diaphragm = face / 2 - dimensions.get(Construction.SHELL_LENGTH);
        DoubleStream tube = IntStream.range(0, TUBE_ELEMENTS)
                .mapToDouble(i -> diaphragm - (face / 2 + diaphragm) * (1 - Math.cos(Math.PI * i / TUBE_ELEMENTS)) / 2);
        Shell.Wall toothed = toothedWall();
        Shell shell = new Shell(
                radius,
                dimensions.modulus(),
                DoubleStream.concat(tube, DoubleStream.of(spread(face, 2 * toothPlanes.length - 1)))
                        .toArray(),
                position -> position > -face / 2 ? toothed : Shell.Wall.plain(wall));

        // The diaphragm is a plate on a hub. It bends like radial strips that are clamped at the hub, and it shears
        // like a disc in torsion.
        double hub = dimensions.get(Construction.HUB_DIAMETER) / 2;
        double plate = dimensions.modulus() * Math.pow(wall, 3) / 12 / (1 - Dimensions.POISSON * Dimensions.POISSON);
        double shear = dimensions.modulus() / (2 + 2 * Dimensions.POISSON);
        List<Shell.Support> supports = List.of(
                shell.fixed(diaphragm, Shell.Motion.RADIAL),
                new Shell.Support(
                        new Shell.Probe(diaphragm, Shell.Motion.AXIAL), 3 * plate / Math.pow(radius - hub, 3)),
                new Shell.Support(
                        new Shell.Probe(diaphragm, Shell.Motion.TANGENTIAL),
                        2 * shear * wall / (radius * (Math.pow(radius / hub, 2) - 1))));
        List<Shell.Probe> probes = Stream.concat(
                        DoubleStream.of(toothPlanes)
                                .boxed()
                                .flatMap(
                                        position -> IN_PLANE.stream().map(motion -> new Shell.Probe(position, motion))),
                        radialProbes())
                .toList();

        // The rigid rotation of the cup. In the second phase of mode 0, the tangential motion has the factor -1.
        double[] turn = probes.stream()
                .mapToDouble(probe -> probe.motion() == Shell.Motion.TANGENTIAL
                        ? -1
                        : probe.motion() == Shell.Motion.ROTATION ? -1 / radius : 0)
                .toArray();
        return of(
                probes,
                mode -> shell.compliance(mode, probes, supports),
                List.of(new Compliance.RigidBodyMode(0, turn, softness)));
    }

    /**
     * Returns the equivalent wall of the toothed rim. In the axial direction the teeth act as ribs. Around the
     * circumference, stress enters a tooth only in a wedge of 30 degrees from its corners, and tooth and space bend in
     * series.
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
        return DoubleStream.of(bearingPlanes).mapToObj(position -> new Shell.Probe(position, Shell.Motion.RADIAL));
    }

    /**
     * Returns the compliance of the bearing's outer ring, which floats. The supports only remove its rigid-body motions
     * from the matrix; its shift and tilt are added as rigid-body modes.
     */
    private Compliance ring() {
        double thickness = dimensions.get(Construction.RING_THICKNESS);
        double width = dimensions.get(Construction.BEARING_WIDTH);
        Shell shell = new Shell(
                (dimensions.bore() - thickness) / 2,
                Dimensions.STEEL,
                spread(width, 2 * bearingPlanes.length - 1),
                position -> Shell.Wall.plain(thickness));
        List<Shell.Probe> probes = radialProbes().toList();
        List<Shell.Support> held = List.of(shell.fixed(0, Shell.Motion.AXIAL), shell.fixed(0, Shell.Motion.TANGENTIAL));
        return of(
                probes,
                mode -> shell.compliance(mode, probes, mode < 2 ? held : List.of()),
                List.of(
                        new Compliance.RigidBodyMode(
                                1,
                                DoubleStream.of(bearingPlanes)
                                        .map(position -> 1)
                                        .toArray(),
                                softness),
                        new Compliance.RigidBodyMode(
                                1,
                                DoubleStream.of(bearingPlanes)
                                        .map(position -> 2 * position / width)
                                        .toArray(),
                                softness)));
    }

    private Compliance of(
            List<Shell.Probe> probes, IntFunction<double[][]> matrix, List<Compliance.RigidBodyMode> rigidBodyModes) {
        return new Compliance(
                probes.stream().map(Shell.Probe::motion).toList(),
                IntStream.range(0, modes).mapToObj(matrix).toList(),
                rigidBodyModes,
                (int) dimensions.flex().teeth());
    }

    /**
     * Returns the compliance of the circular spline in mode n, as a ring that stretches, bends and shears. Its mounting
     * takes the torque and supports it radially, but does not keep it round.
     */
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
