/** The sheets of {@code design} and {@code errors}: their figures, drawings and page. */
@NullMarked
package org.wavedrive.cli.gear;

import org.jspecify.annotations.NullMarked;
