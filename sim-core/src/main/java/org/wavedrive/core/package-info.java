/** The simulator as a library. Start at {@link org.wavedrive.core.sim.Simulation}. */
@NullMarked
package org.wavedrive.core;

import org.jspecify.annotations.NullMarked;
