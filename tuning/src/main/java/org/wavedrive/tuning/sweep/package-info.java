/** Many runs of one scenario, over grids and random draws of any keys. Offline, on all cores. */
@Internal
@NullMarked
package org.wavedrive.tuning.sweep;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
