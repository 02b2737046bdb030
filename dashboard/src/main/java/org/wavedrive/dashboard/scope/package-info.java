/** The calculations of the scope, without JavaFX. Only the window's thread may call these classes. */
@Internal
@NullMarked
package org.wavedrive.dashboard.scope;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
