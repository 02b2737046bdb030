package org.wavedrive.gear.mesh;

/** A linearised unilateral contact between parts. Its gap is {@code gapOffset + opening() + compliance * force}. */
final class Contact {
    final ContactPoint[] points;

    /** Identifies a ring of contacts: neighbours around the circumference have the same track number. */
    final int track;

    /** The local compliance, in m/N. */
    double compliance;

    double gapOffset;

    /** Whether the parts can touch here in their present position. */
    boolean possible = true;

    double force;

    /** The gap when no force acts on any part, in m. */
    double freeGap;

    boolean closed;

    Contact(int track, double compliance, ContactPoint... points) {
        this.track = track;
        this.compliance = compliance;
        this.points = points;
    }

    /** Returns how far the present displacements of the parts have opened this contact, in m. */
    double opening() {
        double sum = 0;
        for (ContactPoint point : points) {
            sum += point.body.along(point);
        }
        return sum;
    }

    double gap() {
        return gapOffset + opening() + compliance * force;
    }

    /** Returns how far this contact opens per unit force in another contact, in m/N. */
    double openingBy(Contact other) {
        double sum = 0;
        for (ContactPoint one : points) {
            for (ContactPoint another : other.points) {
                sum += one.body.equals(another.body) ? one.body.compliance.between(one, another) : 0;
            }
        }
        return sum;
    }
}
