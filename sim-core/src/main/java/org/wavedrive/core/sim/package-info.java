/**
 * A plant and its controller put together: commands, signals, and scenarios with their expectations. Start at
 * {@link org.wavedrive.core.sim.Simulation} to step by hand, or at {@link org.wavedrive.core.sim.Run} to run a scenario.
 */
@NullMarked
package org.wavedrive.core.sim;

import org.jspecify.annotations.NullMarked;
