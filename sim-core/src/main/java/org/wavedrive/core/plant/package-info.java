/**
 * The physics: amplifier, motor, chain, load and sensors. All of it belongs to the one thread that steps it, and none
 * of it allocates after construction. docs/model.md gives the equations and the method.
 */
@NullMarked
package org.wavedrive.core.plant;

import org.jspecify.annotations.NullMarked;
