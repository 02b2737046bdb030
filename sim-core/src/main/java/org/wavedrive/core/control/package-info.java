/**
 * The servo controller, written as firmware is: fixed rates, sensors only, no allocation and bounded time. It knows
 * nothing of the plant but its {@link org.wavedrive.core.control.ControllerConfig}. docs/controller.md describes it.
 */
@NullMarked
package org.wavedrive.core.control;

import org.jspecify.annotations.NullMarked;
