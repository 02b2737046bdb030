package org.wavedrive.gear.mesh;

import java.util.Objects;
import org.wavedrive.core.text.Words;

/** Thrown when a gear jams or a solve does not converge. No number comes from such a solve. */
public final class MeshException extends RuntimeException {
    MeshException(String what, Position position, double torque) {
        super(what + " at " + position + " and " + Words.number(torque, 4) + " Nm");
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
