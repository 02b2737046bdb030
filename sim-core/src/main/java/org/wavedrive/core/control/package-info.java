/**
 * The servo controller, written like firmware: it has fixed sample rates, reads only sensors, never allocates and takes
 * bounded time. Its only knowledge of the plant is its {@link org.wavedrive.core.control.ControllerConfig}.
 * docs/controller.md describes it.
 */
@NullMarked
package org.wavedrive.core.control;

import org.jspecify.annotations.NullMarked;
