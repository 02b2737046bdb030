/**
 * Sizing: whether a motor and its gears fit a duty. A {@link org.wavedrive.core.sizing.DutyMeter} observes a simulation,
 * and returns a {@link org.wavedrive.core.sizing.Sizing}.
 */
@NullMarked
package org.wavedrive.core.sizing;

import org.jspecify.annotations.NullMarked;
