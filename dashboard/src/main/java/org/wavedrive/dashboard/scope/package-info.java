/** What the scope computes, without JavaFX. All of it belongs to the window's thread. */
@Internal
@NullMarked
package org.wavedrive.dashboard.scope;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
