package org.wavedrive.gear.mesh;

import java.util.stream.IntStream;

/** Where a contact acts on a part, and in which direction: the rate at which its gap opens with each of one or three channels. */
final class Touch {
    final Body body;
    final int channel;
    final double[] direction;

    /** Or -1 between nodes. */
    int node = -1;

    // The cosine and sine of each mode here.
    double[] cos = {};
    double[] sin = {};

    Touch(Body body, int channel, double... direction) {
        this.body = body;
        this.channel = channel;
        this.direction = direction;
    }

    Touch atNode(int index) {
        node = index;
        cos = body.compliance.cosAt[index];
        sin = body.compliance.sinAt[index];
        return this;
    }

    Touch atAngle(double angle) {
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
