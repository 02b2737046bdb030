/** The JavaFX nodes of the dashboard. They display the model and pass the user's input to it, on the JavaFX thread. */
@Internal
@NullMarked
package org.wavedrive.dashboard.view;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
