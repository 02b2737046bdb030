package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds contact forces that satisfy {@code gap >= 0, force >= 0, gap * force = 0}. They minimise a convex energy. An
 * active-set method finds them: it closes the contacts that penetrate most, solves for the forces in the closed
 * contacts, and opens the contacts that are in tension.
 */
final class ContactSolver {
    /**
     * For this many iterations, all contacts in tension open at once (block pivoting). That is fast, but it can cycle.
     * After that, single pivots lower the energy in every iteration.
     */
    private static final int BLOCK_PIVOT_ITERATIONS = 40;

    private static final int MAX_ITERATIONS = 1000;

    private final List<Body> bodies;
    private final List<Contact> contacts;
    private final List<Contact> closed = new ArrayList<>();
    private final Cholesky factor = new Cholesky();
    private final double[] gaps;

    /** Creates a solver. The contacts of each track must be listed in their order around the circumference. */
    ContactSolver(List<Body> bodies, List<Contact> contacts) {
        this.bodies = bodies;
        this.contacts = contacts;
        gaps = new double[contacts.size()];
    }

    /**
     * Solves for the forces, starting from the contacts that were loaded in the last solution, and leaves the bodies
     * deformed.
     *
     * @param tolerance the penetration that is treated as zero, in m
     * @return whether a solution was found
     */
    boolean solve(double tolerance) {
        closed.clear();
        factor.clear();
        deform();
        for (Contact contact : contacts) {
            contact.closed = false;
            contact.freeGap = contact.possible ? contact.gapOffset + contact.opening() : 0;
            if (!contact.possible || contact.force <= 0 || !close(contact)) {
                contact.force = 0;
            }
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            balance(iteration < BLOCK_PIVOT_ITERATIONS);
            deform();
            if (!closeDeepest(tolerance, iteration < BLOCK_PIVOT_ITERATIONS)) {
                return true;
            }
        }
        return false;
    }

    private void deform() {
        bodies.forEach(Body::unload);
        for (Contact contact : closed) {
            for (ContactPoint point : contact.points) {
                point.body.push(point, contact.force);
            }
        }
        bodies.forEach(Body::deform);
    }

    private boolean close(Contact contact) {
        double[] row = new double[closed.size() + 1];
        for (int i = 0; i < closed.size(); i++) {
            row[i] = contact.openingBy(closed.get(i));
        }
        row[closed.size()] = contact.openingBy(contact) + contact.compliance;
        contact.closed = factor.add(row) && closed.add(contact);
        return contact.closed;
    }

    /**
     * Closes the deepest contact of each penetrating arc, or without block pivoting only the deepest contact of all.
     * Returns whether any contact penetrates.
     */
    private boolean closeDeepest(double tolerance, boolean blockPivot) {
        int deepest = 0;
        for (int i = 0; i < gaps.length; i++) {
            Contact contact = contacts.get(i);
            gaps[i] = contact.possible && !contact.closed ? contact.gap() : 0;
            deepest = gaps[i] < gaps[deepest] ? i : deepest;
        }
        for (int i = 0; i < gaps.length; i++) {
            if (gaps[i] < -tolerance && (blockPivot ? isDeeper(i, i - 1) && isDeeper(i, i + 1) : i == deepest)) {
                close(contacts.get(i));
            }
        }
        return gaps[deepest] < -tolerance;
    }

    private boolean isDeeper(int one, int other) {
        return other < 0
                || other == gaps.length
                || contacts.get(other).track != contacts.get(one).track
                || gaps[one] <= gaps[other];
    }

    /**
     * Sets the forces that make the gaps of the closed contacts zero, and opens the contacts that would be in tension.
     */
    private void balance(boolean blockPivot) {
        for (boolean opened = true; opened; ) {
            double[] targetForces = new double[closed.size()];
            Arrays.setAll(targetForces, i -> -closed.get(i).freeGap);
            factor.solve(targetForces);

            // Without block pivoting, the step ends where the first force reaches zero.
            double stepLength = 1;
            for (int i = 0; i < targetForces.length && !blockPivot; i++) {
                stepLength = targetForces[i] < 0 ? Math.min(stepLength, stepLength(i, targetForces)) : stepLength;
            }
            opened = false;
            for (int i = targetForces.length - 1; i >= 0; i--) {
                Contact contact = closed.get(i);
                if (targetForces[i] < 0 && stepLength(i, targetForces) <= stepLength) {
                    contact.force = 0;
                    contact.closed = false;
                    closed.remove(i);
                    factor.remove(i);
                    opened = true;
                } else {
                    contact.force += stepLength * (targetForces[i] - contact.force);
                }
            }
        }
    }

    private double stepLength(int index, double[] targetForces) {
        return closed.get(index).force / (closed.get(index).force - targetForces[index]);
    }
}
