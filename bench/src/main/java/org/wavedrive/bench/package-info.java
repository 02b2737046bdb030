/**
 * Benchmarks of the simulation step, the commands, the links and the dashboard. Run them with {@code scripts/bench}.
 */
@Internal
@NullMarked
package org.wavedrive.bench;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
