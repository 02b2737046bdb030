/** What the dashboard knows and does, without JavaFX. Unless a class says otherwise it belongs to the window's thread. */
@NullMarked
package org.wavedrive.dashboard.model;

import org.jspecify.annotations.NullMarked;
