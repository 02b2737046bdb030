package org.wavedrive.core;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks a package, type or member that is public only because another package of wavedrive uses it. It is no part of the
 * library, and any release may change it. docs/library.md lists what is.
 */
@Internal
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
