/** What all reports share. A report turns a result into text, JSON, HTML or JUnit XML. */
@Internal
@NullMarked
package org.wavedrive.report;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
