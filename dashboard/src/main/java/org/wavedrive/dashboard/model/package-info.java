/**
 * The state and the logic of the dashboard, without JavaFX. Unless a class says otherwise, only the window's thread may
 * call it.
 */
@Internal
@NullMarked
package org.wavedrive.dashboard.model;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
