package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.core.text.Words;

/** A gear put together, to be solved in one position after another. Each solve starts from the last. For one thread. */
public final class Assembly {
    /** Gaps must be met to this share of the module, and free parts balance to this share of the contact forces. */
    private static final double TOLERANCE = 2e-7;

    private static final int MOST_ROUNDS = 60;

    final Body cup;
    final Body rigid;
    final Teeth teeth;
    final Generator generator;
    final List<Contact> contacts;

    private final Dimensions gear;
    private final Flaws flaws;
    private final List<Body> bodies;
    private final ContactSolver solver;
    private boolean seated;

    public Assembly(Structure structure, Flaws flaws) {
        this(structure, flaws, structure.thinning());
    }

    private Assembly(Structure structure, Flaws flaws, double thinning) {
        this.flaws = flaws;
        gear = structure.dimensions;
        cup = new Body(structure.cup);
        rigid = new Body(structure.rigidWheel);
        teeth = new Teeth(structure, cup, rigid, thinning);
        generator = new Generator(structure, cup);
        bodies = Stream.concat(Stream.of(cup, rigid), generator.bodies.stream()).toList();
        contacts = Stream.concat(generator.contacts.stream(), teeth.contacts.stream())
                .toList();
        solver = new ContactSolver(bodies, contacts);
    }

    /**
     * Returns by how much perfect teeth of full thickness are too thick for the shape that the wave generator gives, in m. The cup
     * bends into a cone, so its open end reaches deeper than the shifts allow for.
     */
    static double tightness(Structure structure) {
        Assembly free = new Assembly(structure, Flaws.NONE, 0);
        Position position = new Position(0, 0);
        free.teeth.place(position, Flaws.NONE);
        free.generator.place(position, Flaws.NONE);
        double tolerance = TOLERANCE * free.gear.flex().module();
        for (int round = 0; free.generator.linearise() > tolerance; round++) {
            if (round == MOST_ROUNDS || !free.solver.solve(tolerance / 4)) {
                throw new MeshException("the cup does not settle on its wave generator", position, 0);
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
     * Solves with a torque in N m on the flexspline. The gaps are linearised about the last solution, until they no longer change.
     *
     * @throws MeshException if that does not converge; this assembly is then of no further use
     */
    public Equilibrium solve(Position position, double torque) {
        double tolerance = TOLERANCE * gear.flex().module();
        teeth.place(position, flaws);
        generator.place(position, flaws);
        if (!seated) {
            // The teeth can only be paired once the cup has the wave generator's shape.
            generator.linearise();
            seated = solver.solve(1e3 * tolerance);
        }
        cup.outside = torque / gear.radius();
        double imbalance = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && seated; round++) {
            double miss = Math.max(teeth.linearise(), generator.linearise());
            double forces =
                    contacts.stream().mapToDouble(contact -> contact.force).sum();
            if (miss <= tolerance
                    && imbalance <= TOLERANCE * Math.min(forces, Math.max(Math.abs(cup.outside), 1e-3 * forces))) {
                return describe(position, torque);
            }
            if (!solver.solve(
                    Math.max(tolerance / 4, Math.min(miss, 0.01 * gear.flex().module()) * 1e-3))) {
                break;
            }
            imbalance = bodies.stream().mapToDouble(Body::relax).max().orElseThrow();
            if (Math.abs(cup.travel()) > 20 * gear.flex().module()) {
                throw new MeshException("the teeth slip past each other", position, torque);
            }
        }
        throw new MeshException("the contact problem does not converge", position, torque);
    }

    /**
     * Solves as {@link #solve} does, and also throws if tips collide.
     */
    Equilibrium solveClear(Position position, double torque) {
        Equilibrium state = solve(position, torque);
        if (state.interferes()) {
            Equilibrium.Passage tightest = state.entry().tighter(state.exit());
            throw new MeshException(
                    (torque == 0 ? "the teeth jam with no load" : "the tips collide") + ", "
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
            Touch touch = contact.touches[0];
            zones[Math.cos(teeth.angles[touch.node]) > 0 ? 0 : 1] -=
                    contact.force * (gear.radius() * touch.direction[1] + touch.direction[2]);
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
                passage(1),
                passage(-1),
                teeth.riding);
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

    /** Walks one way from each zone's middle to where the tip circles cross, which lies between two teeth. */
    private Equilibrium.Passage passage(int way) {
        int count = teeth.angles.length;
        int planes = teeth.flankGaps.length;
        Equilibrium.Passage tightest = new Equilibrium.Passage(Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
        for (int track = 0; track < 4 * planes; track++) {
            double[] overlap = teeth.overlaps[track / 4][track % 2];
            double[] gap = teeth.flankGaps[track / 4][track % 2];
            int start = track / 2 % 2 * count / 2;

            // Under a heavy load the teeth may stand clear in the middle, and overlap only beside it.
            for (int step = 0; step < count / 4; step++) {
                int last = Math.floorMod(start + way * step, count);
                int next = Math.floorMod(last + way, count);
                if (overlap[last] > 0 && (overlap[next] <= 0 || step == count / 4 - 1)) {
                    double share = overlap[next] > 0 ? 0 : overlap[last] / (overlap[last] - overlap[next]);
                    tightest = tightest.tighter(new Equilibrium.Passage(
                            gap[last] + share * (gap[next] - gap[last]),
                            Math.IEEEremainder(teeth.angles[last] + way * share * 2 * Math.PI / count, Math.PI),
                            (double) Math.floorDiv(track, 4) / (planes - 1)));
                }
            }
        }
        return tightest;
    }
}
