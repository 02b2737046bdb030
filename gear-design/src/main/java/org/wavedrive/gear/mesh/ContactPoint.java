package org.wavedrive.gear.mesh;

import java.util.stream.IntStream;

/**
 * The point at which a contact acts on one part. Its direction gives the opening of the gap per displacement of each of
 * one or three channels.
 */
final class ContactPoint {
    final Body body;
    final int channel;
    final double[] direction;

    /** The index of the node, or -1 if the point lies between nodes. */
    int node = -1;

    // The cosine and sine of each mode at this point.
    double[] cos = {};
    double[] sin = {};

    ContactPoint(Body body, int channel, double... direction) {
        this.body = body;
        this.channel = channel;
        this.direction = direction;
    }

    ContactPoint atNode(int index) {
        node = index;
        cos = body.compliance.cosAt[index];
        sin = body.compliance.sinAt[index];
        return this;
    }

    ContactPoint atAngle(double angle) {
        node = -1;
        cos = IntStream.range(0, body.compliance.modes)
                .mapToDouble(mode -> Math.cos(mode * angle))
                .toArray();
        sin = IntStream.range(0, body.compliance.modes)
                .mapToDouble(mode -> Math.sin(mode * angle))
                .toArray();
        return this;
    }
}
