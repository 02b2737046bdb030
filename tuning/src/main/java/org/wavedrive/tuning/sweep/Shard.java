package org.wavedrive.tuning.sweep;

/** A part of a sweep: every {@code count}-th run, starting with the {@code number}-th. Numbers count from 1. */
public record Shard(int number, int count) {
    static final Shard ALL = new Shard(1, 1);

    boolean holds(int run) {
        return run % count == number - 1;
    }
}
