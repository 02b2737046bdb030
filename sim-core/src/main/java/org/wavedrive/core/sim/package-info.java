/**
 * The closed-loop simulation of a plant and its controller, with commands, signals, scenarios and expectations. Use
 * {@link org.wavedrive.core.sim.Simulation} to advance it step by step, or {@link org.wavedrive.core.sim.Run} to run a
 * scenario.
 */
@NullMarked
package org.wavedrive.core.sim;

import org.jspecify.annotations.NullMarked;
