package org.wavedrive.tuning;

import org.wavedrive.core.text.UserOption;

/** The options of the analyses, as messages refer to them. The options that name a log's columns are in {@code ColumnRole}. */
public enum AnalysisOption implements UserOption {
    ACCELERATION,
    AT,
    CUTOFF,
    DRIVE,
    EFFORT,
    FEED,
    FROM,
    GAIN,
    GAIN_MARGIN,
    INTERVAL,
    LEAD,
    LOAD,
    MERGE,
    MIN_YIELD,
    NOISE,
    ORDERS,
    PHASE_MARGIN,
    RATIO,
    RECORD,
    RUNS,
    SAMPLES,
    SEARCH,
    TARGETS,
    THREADS,
    TO,
    TORQUE,
    VALIDATE,
    VARY
}
