package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.core.text.Words;

/**
 * An assembled gear, which is solved in one position after another. Each solution is the starting point for the next.
 * Only one thread may use an instance.
 */
public final class Assembly {
    /**
     * The convergence tolerance: for gaps as a fraction of the module, and for the force balance of unsupported parts
     * as a fraction of the contact forces.
     */
    private static final double TOLERANCE = 2e-7;

    private static final int MAX_ITERATIONS = 60;

    final Body cup;
    final Body rigid;
    final ToothContacts teeth;
    final WaveGenerator generator;
    final List<Contact> contacts;

    private final Dimensions gear;
    private final PartErrors errors;
    private final List<Body> bodies;
    private final ContactSolver solver;
    private boolean seated;

    public Assembly(Structure structure, PartErrors errors) {
        this(structure, errors, structure.thinning());
    }

    private Assembly(Structure structure, PartErrors errors, double thinning) {
        this.errors = errors;
        gear = structure.dimensions;
        cup = new Body(structure.cup);
        rigid = new Body(structure.circularSpline);
        teeth = new ToothContacts(structure, cup, rigid, thinning);
        generator = new WaveGenerator(structure, cup);
        bodies = Stream.concat(Stream.of(cup, rigid), generator.bodies.stream()).toList();
        contacts = Stream.concat(generator.contacts.stream(), teeth.contacts.stream())
                .toList();
        solver = new ContactSolver(bodies, contacts);
    }

    /**
     * Returns the tooth thickness allowance that perfect parts need to turn without preload, in m. The cup deforms into
     * a cone, so the teeth at its open end engage more deeply than the profile shifts allow for.
     */
    static double requiredThinning(Structure structure) {
        Assembly free = new Assembly(structure, PartErrors.NONE, 0);
        Position position = new Position(0, 0);
        free.teeth.place(position, PartErrors.NONE);
        free.generator.place(position, PartErrors.NONE);
        double tolerance = TOLERANCE * free.gear.flex().module();
        for (int iteration = 0; free.generator.linearise() > tolerance; iteration++) {
            if (iteration == MAX_ITERATIONS || !free.solver.solve(tolerance / 4)) {
                throw new MeshException(
                        "the contact between the flexspline and the wave generator does not converge", position, 0);
            }
            free.bodies.forEach(Body::relax);
        }
        if (free.generator.balls.isEmpty()) {
            free.solver.solve(tolerance);
        }
        free.teeth.linearise();
        return Math.max(0, -free.teeth.backlash());
    }

    /**
     * Finds the equilibrium with a torque in N m on the flexspline. The gaps are linearised about the last solution,
     * and this is repeated until they no longer change.
     *
     * @throws MeshException if the iteration does not converge; this assembly must not be used after that
     */
    public Equilibrium solve(Position position, double torque) {
        double tolerance = TOLERANCE * gear.flex().module();
        teeth.place(position, errors);
        generator.place(position, errors);
        if (!seated) {
            // The teeth can only be paired after the cup has taken the shape of the wave generator.
            generator.linearise();
            seated = solver.solve(1e3 * tolerance);
        }
        cup.externalForce = torque / gear.radius();
        double imbalance = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS && seated; iteration++) {
            double residual = Math.max(teeth.linearise(), generator.linearise());
            double forces =
                    contacts.stream().mapToDouble(contact -> contact.force).sum();
            if (residual <= tolerance
                    && imbalance
                            <= TOLERANCE * Math.min(forces, Math.max(Math.abs(cup.externalForce), 1e-3 * forces))) {
                return describe(position, torque);
            }
            if (!solver.solve(Math.max(
                    tolerance / 4, Math.min(residual, 0.01 * gear.flex().module()) * 1e-3))) {
                break;
            }
            imbalance = bodies.stream().mapToDouble(Body::relax).max().orElseThrow();
            if (Math.abs(cup.travel()) > 20 * gear.flex().module()) {
                throw new MeshException("the teeth ratchet (slip past each other)", position, torque);
            }
        }
        throw new MeshException("the contact problem does not converge", position, torque);
    }

    /**
     * Finds the equilibrium as {@link #solve} does, and requires that the tooth tips clear each other.
     *
     * @throws MeshException if tooth tips collide, or the iteration does not converge
     */
    public Equilibrium solveWithoutInterference(Position position, double torque) {
        Equilibrium state = solve(position, torque);
        if (state.interferes()) {
            Equilibrium.TipCrossing tightest = state.entry().tighter(state.exit());
            throw new MeshException(
                    (torque == 0 ? "the teeth jam with no load" : "the tooth tips collide") + ", "
                            + Words.number(Math.toDegrees(tightest.angle()), 3) + " deg from the major axis,",
                    position,
                    torque);
        }
        return state;
    }

    private Equilibrium describe(Position position, double torque) {
        List<Equilibrium.Tooth> all =
                IntStream.range(0, teeth.angles.length).mapToObj(this::tooth).toList();
        double[] zones = new double[2];
        for (Contact contact : teeth.contacts) {
            ContactPoint point = contact.points[0];
            zones[Math.cos(teeth.angles[point.node]) > 0 ? 0 : 1] -=
                    contact.force * (gear.radius() * point.direction[1] + point.direction[2]);
        }
        return new Equilibrium(
                position,
                torque,
                cup.travel() / gear.radius(),
                List.of(zones[0], zones[1]),
                all,
                IntStream.range(0, generator.balls.size())
                        .mapToObj(i -> new Equilibrium.Ball(generator.ballAngles[i], generator.balls.get(i).force))
                        .toList(),
                tightestCrossing(1),
                tightestCrossing(-1),
                teeth.tipContact);
    }

    private Equilibrium.Tooth tooth(int tooth) {
        double[][] loads = new double[2][teeth.flankGaps.length];
        double[] gaps = {Double.NaN, Double.NaN};
        for (int flank = 0; flank < 2; flank++) {
            for (int plane = 0; plane < loads[0].length; plane++) {
                loads[flank][plane] =
                        teeth.contact(plane, flank, 0, tooth).force + teeth.contact(plane, flank, 1, tooth).force;
                double gap = Math.max(0, teeth.flankGaps[plane][flank][tooth]);
                gaps[flank] = teeth.overlaps[plane][flank][tooth] > 0 && !(gaps[flank] < gap) ? gap : gaps[flank];
            }
        }
        return new Equilibrium.Tooth(
                teeth.angles[tooth],
                DoubleStream.of(loads[0]).boxed().toList(),
                StatUtils.sum(loads[1]),
                gaps[0],
                gaps[1]);
    }

    /**
     * Returns the tightest point at which the tip circles cross, searching in one direction from the middle of each
     * mesh zone. The crossing lies between two teeth, so its gap is interpolated.
     */
    private Equilibrium.TipCrossing tightestCrossing(int direction) {
        int count = teeth.angles.length;
        int planes = teeth.flankGaps.length;
        Equilibrium.TipCrossing tightest =
                new Equilibrium.TipCrossing(Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
        for (int track = 0; track < 4 * planes; track++) {
            double[] overlap = teeth.overlaps[track / 4][track % 2];
            double[] gap = teeth.flankGaps[track / 4][track % 2];
            int start = track / 2 % 2 * count / 2;

            // Under a heavy load the teeth may disengage in the middle of a zone, and overlap only on either side of
            // it.
            for (int step = 0; step < count / 4; step++) {
                int last = Math.floorMod(start + direction * step, count);
                int next = Math.floorMod(last + direction, count);
                if (overlap[last] > 0 && (overlap[next] <= 0 || step == count / 4 - 1)) {
                    double share = overlap[next] > 0 ? 0 : overlap[last] / (overlap[last] - overlap[next]);
                    tightest = tightest.tighter(new Equilibrium.TipCrossing(
                            gap[last] + share * (gap[next] - gap[last]),
                            Math.IEEEremainder(teeth.angles[last] + direction * share * 2 * Math.PI / count, Math.PI),
                            (double) Math.floorDiv(track, 4) / (planes - 1)));
                }
            }
        }
        return tightest;
    }
}
