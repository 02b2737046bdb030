/**
 * The physics: amplifier, motor, chain, load and sensors. Every object belongs to the one thread that steps it, and
 * none allocates after construction. docs/model.md gives the equations and the numerical method.
 *
 * <p>This code serves rotary and linear parts alike. An effort is a torque or a force, a travel is the change of
 * position in one step, and a twist is the deflection of a stage, including its backlash.
 */
@NullMarked
package org.wavedrive.core.plant;

import org.jspecify.annotations.NullMarked;
