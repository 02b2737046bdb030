package org.wavedrive.core.sim;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;

/** An {@link Action} made ready for one drive, so that carrying it out allocates nothing. Immutable. */
@Internal
public final class Directive {
    final Action action;
    final String label;
    final @Nullable Injection injection;
    /** How long an injected fault lasts, in s; 0 if until it is cleared. */
    final double duration;

    /** Prepares an action, or throws {@link IllegalArgumentException} if it is a fault that does not fit the drive. */
    public Directive(Action action, Drive drive) {
        this.action = action;
        this.label = action.label();
        this.injection = action instanceof Action.Inject inject ? new Injection(inject.defect(), drive) : null;
        this.duration = action instanceof Action.Inject inject
                ? inject.defect().find(Defect.Keys.DURATION).orElse(0.0)
                : 0;
    }

    public Action action() {
        return action;
    }
}
