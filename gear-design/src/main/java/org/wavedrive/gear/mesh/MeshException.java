package org.wavedrive.gear.mesh;

import java.util.Objects;
import org.wavedrive.core.text.Words;

/** Thrown when a gear jams or the contact problem does not converge. There is no result in either case. */
public final class MeshException extends RuntimeException {
    MeshException(String problem, Position position, double torque) {
        super(problem + " at " + position + " and " + Words.number(torque, 4) + " Nm");
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
