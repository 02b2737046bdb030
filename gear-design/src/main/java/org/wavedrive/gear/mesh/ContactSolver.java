package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds forces with {@code gap >= 0, force >= 0, gap * force = 0}. That is the minimum of a convex energy, found by an
 * active-set method: close the contacts that penetrate most, solve for those that are closed, and open those that pull.
 */
final class ContactSolver {
    /** Until this round all that pull open at once. That is quick but can cycle; after it every round lowers the energy. */
    private static final int BLOCK_PIVOT_ITERATIONS = 40;

    private static final int MOST_ROUNDS = 1000;

    private final List<Body> bodies;
    private final List<Contact> contacts;
    private final List<Contact> closed = new ArrayList<>();
    private final Cholesky factor = new Cholesky();
    private final double[] gaps;

    /** The contacts of one track must follow each other around the wheel. */
    ContactSolver(List<Body> bodies, List<Contact> contacts) {
        this.bodies = bodies;
        this.contacts = contacts;
        gaps = new double[contacts.size()];
    }

    /**
     * Solves, starting from the contacts that carried force last, and leaves the bodies deformed.
     *
     * @param tolerance the penetration that counts as none, in m
     * @return whether it found a solution
     */
    boolean solve(double tolerance) {
        closed.clear();
        factor.clear();
        deform();
        for (Contact contact : contacts) {
            contact.closed = false;
            contact.freeGap = contact.possible ? contact.rest + contact.opening() : 0;
            if (!contact.possible || contact.force <= 0 || !close(contact)) {
                contact.force = 0;
            }
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            balance(round < BLOCK_PIVOT_ITERATIONS);
            deform();
            if (!closeDeepest(tolerance, round < BLOCK_PIVOT_ITERATIONS)) {
                return true;
            }
        }
        return false;
    }

    private void deform() {
        bodies.forEach(Body::unload);
        for (Contact contact : closed) {
            for (Touch touch : contact.touches) {
                touch.body.push(touch, contact.force);
            }
        }
        bodies.forEach(Body::deform);
    }

    private boolean close(Contact contact) {
        double[] row = new double[closed.size() + 1];
        for (int i = 0; i < closed.size(); i++) {
            row[i] = contact.openingBy(closed.get(i));
        }
        row[closed.size()] = contact.openingBy(contact) + contact.give;
        contact.closed = factor.add(row) && closed.add(contact);
        return contact.closed;
    }

    /** Closes the deepest point of each stretch that penetrates, or with care only the deepest of all. Returns whether any does. */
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

    /** Gives the closed contacts the forces that make their gaps 0, and opens those that would have to pull. */
    private void balance(boolean blockPivot) {
        for (boolean opened = true; opened; ) {
            double[] wanted = new double[closed.size()];
            Arrays.setAll(wanted, i -> -closed.get(i).freeGap);
            factor.solve(wanted);

            // With care, the forces go only as far as the first of them takes to reach 0.
            double reach = 1;
            for (int i = 0; i < wanted.length && !blockPivot; i++) {
                reach = wanted[i] < 0 ? Math.min(reach, reach(i, wanted)) : reach;
            }
            opened = false;
            for (int i = wanted.length - 1; i >= 0; i--) {
                Contact contact = closed.get(i);
                if (wanted[i] < 0 && reach(i, wanted) <= reach) {
                    contact.force = 0;
                    contact.closed = false;
                    closed.remove(i);
                    factor.remove(i);
                    opened = true;
                } else {
                    contact.force += reach * (wanted[i] - contact.force);
                }
            }
        }
    }

    private double reach(int index, double[] wanted) {
        return closed.get(index).force / (closed.get(index).force - wanted[index]);
    }
}
