package org.wavedrive.core;

import java.util.List;

/**
 * The version of the simulation's results. Within one version, the same inputs give the same bits. Recordings and sweep
 * journals store it, so that results of different versions are never taken for each other.
 */
@Internal
public final class Numerics {
    /** What changed in each version after the first. Add a line whenever the same inputs can give other results. */
    private static final List<String> CHANGES = List.of(
            "a stop now beats any motion command, a fault reaction only brakes, impossible feedback switches the drive"
                    + " off, torque mode keeps to control.max_velocity, and CiA 402 accepts every controlword and target",
            "a default acceleration that the motor cannot give under load.bias is lowered, and a disabled bridge conducts"
                    + " through its diodes once the back-EMF exceeds the bus voltage");

    /** The version of this release. A stored file that states none is of version 1. */
    public static final int VERSION = 1 + CHANGES.size();

    private Numerics() {}

    /** Returns why results of another version can differ from this release's, as sentences. */
    public static String explain(int other) {
        return "It was made by numerical version " + other + ", and this release has version " + VERSION + ". "
                + (other > VERSION
                        ? "A later wavedrive gives its results."
                        : "Since then, " + String.join("; ", CHANGES.subList(Math.max(1, other) - 1, CHANGES.size()))
                                + ".");
    }
}
