package org.wavedrive.core.sim;

/** Checks one expectation during a run. It keeps running statistics, so its memory use is constant. */
final class ExpectationChecker {
    private final Expectation expectation;
    private final Signal signal;
    private final long firstStep;
    private final long lastStep;

    private long count;
    private double sum;
    private double squares;
    private double first;
    private double last;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double lowestTime;
    private double highestTime;

    ExpectationChecker(Expectation expectation, Signal signal, Simulation simulation) {
        this.expectation = expectation;
        this.signal = signal;
        this.firstStep = simulation.stepsIn(expectation.from());
        this.lastStep = simulation.stepsIn(expectation.to());
    }

    void observe(Simulation simulation) {
        if (simulation.steps() < firstStep || simulation.steps() > lastStep) {
            return;
        }
        last = signal.read(simulation);
        if (count++ == 0) {
            first = last;
        }
        sum += last;
        squares += last * last;
        if (last < lowest) {
            lowest = last;
            lowestTime = simulation.time();
        }
        if (last > highest) {
            highest = last;
            highestTime = simulation.time();
        }
    }

    /** Returns the verdict. If the interval has not ended, or the signal was NaN in it, the result is NaN and fails. */
    Verdict verdict() {
        boolean lowIsWorse = lowest - expectation.min() < expectation.max() - highest;
        double actual = switch (expectation.statistic()) {
            case EVERY_VALUE -> lowIsWorse ? lowest : highest;
            case MEAN -> sum / count;
            case RMS -> Math.sqrt(squares / count);
            case PEAK_TO_PEAK -> highest - lowest;
            case CHANGE -> last - first;
        };
        double time = expectation.statistic() != Expectation.Statistic.EVERY_VALUE
                ? expectation.to()
                : lowIsWorse ? lowestTime : highestTime;
        return new Verdict(
                expectation, signal, count <= lastStep - firstStep || Double.isNaN(sum) ? Double.NaN : actual, time);
    }
}
