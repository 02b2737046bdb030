/** The parts of a scenario file: timed commands, waveforms and expectations. */
@Internal
@NullMarked
package org.wavedrive.config.scenario;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
