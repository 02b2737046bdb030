package org.wavedrive.tuning;

/** Is told how far a long analysis has come. */
@FunctionalInterface
public interface ProgressListener {
    ProgressListener NONE = (done, total) -> {};

    /** Reports that some pieces of the work are done. An analysis that uses several threads calls it on any of them. */
    void reached(long done, long total);
}
