package org.wavedrive.config;

/** Where a value came from: a line of a file, or an option with line 0. */
record Place(String source, int line) {}
