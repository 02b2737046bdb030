/** Many runs of one scenario, over grids and random draws of any keys. Offline, on all cores. */
@NullMarked
package org.wavedrive.tuning.sweep;

import org.jspecify.annotations.NullMarked;
