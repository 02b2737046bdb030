package org.wavedrive.gear.mesh;

/** A one-sided contact between parts, linearised: its gap is {@code rest + motion of the parts + give * force}. */
final class Contact {
    final Touch[] touches;

    /** Neighbours around the wheel have the same track. */
    final int track;

    /** The local compliance, in m/N. */
    double give;

    double rest;

    /** Whether the parts can meet here at all. */
    boolean possible = true;

    double force;

    /** The gap with no force on any part. */
    double freeGap;

    boolean closed;

    Contact(int track, double give, Touch... touches) {
        this.track = track;
        this.give = give;
        this.touches = touches;
    }

    /** Returns how far the parts' present displacements have opened it. */
    double opening() {
        double sum = 0;
        for (Touch touch : touches) {
            sum += touch.body.along(touch);
        }
        return sum;
    }

    double gap() {
        return rest + opening() + give * force;
    }

    /** Returns how far it opens per force in another contact. */
    double openingBy(Contact other) {
        double sum = 0;
        for (Touch one : touches) {
            for (Touch another : other.touches) {
                sum += one.body.equals(another.body) ? one.body.compliance.between(one, another) : 0;
            }
        }
        return sum;
    }
}
