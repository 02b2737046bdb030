package org.wavedrive.hil.setup;

import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;

/** The quantities in which a twin compares a rig with its model. */
@Internal
public enum ResidualKind {
    CURRENT(Dimension.CURRENT),
    SPEED(Dimension.ANGULAR_SPEED),
    POSITION(Dimension.POSITION);

    private final Dimension dimension;

    ResidualKind(Dimension dimension) {
        this.dimension = dimension;
    }

    public Dimension dimension() {
        return dimension;
    }

    /** Returns the name of the residual's signal, such as {@code residual.current}. */
    public String signalName() {
        return "residual." + Words.of(this);
    }
}
