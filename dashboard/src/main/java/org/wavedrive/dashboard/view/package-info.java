/** The JavaFX nodes of the dashboard. They show the model and pass on what the user does, on the window's thread. */
@Internal
@NullMarked
package org.wavedrive.dashboard.view;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
