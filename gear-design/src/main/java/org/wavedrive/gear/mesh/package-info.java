/**
 * The elastic mesh of a strain wave gear: a static contact problem between the circular spline, the flexspline cup, and
 * the wave generator's bearing ring, balls and cam. docs/mesh.md describes the method. All values are in SI units. The
 * calculations run offline on all processor cores, and their results do not depend on the number of cores.
 */
@Internal
@NullMarked
package org.wavedrive.gear.mesh;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
