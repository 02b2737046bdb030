/**
 * The elastic mesh of a wave gear: a static contact problem between circular spline, flexspline cup, bearing ring, balls and cam.
 * docs/mesh.md has the method. Offline, and in SI units. A study uses all cores, and its result does not depend on them.
 */
@Internal
@NullMarked
package org.wavedrive.gear.mesh;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
