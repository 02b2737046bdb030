/** What the dashboard knows and does, without JavaFX. Unless a class says otherwise it belongs to the window's thread. */
@Internal
@NullMarked
package org.wavedrive.dashboard.model;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
