/** JMH benchmarks. Run them with {@code scripts/bench}. */
@NullMarked
package org.wavedrive.bench;

import org.jspecify.annotations.NullMarked;
