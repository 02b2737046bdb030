package org.wavedrive.tuning.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.ProgressListener;

/**
 * Runs a scenario over grids and random draws of any keys. Each run is stored in a folder as it ends, so an interrupted
 * sweep resumes, and several machines can share one sweep. docs/tuning.md describes it.
 */
public final class SweepAnalysis {
    private final Study study;
    private final Sweep sweep;
    private final Options options;

    /**
     * What to vary, and how to run it.
     *
     * @param overrides values that replace the files' own in every run, as {@code key=value}
     * @param varied each varied key with its values, as {@link Variation} describes
     * @param samples the number of random draws at each point of the grid
     * @param signals the signals whose final values are kept
     * @param minYield the fraction of the runs that must pass for the sweep to pass
     * @param folder where the results are stored
     * @param restart whether to delete the results that the folder already has for this sweep
     */
    public record Options(
            List<String> overrides,
            List<String> varied,
            int samples,
            long seed,
            List<String> signals,
            double minYield,
            int threads,
            Path folder,
            boolean restart) {}

    /** What one shard did. Its warnings are about stored results of another numerical version. */
    public record ShardResult(Shard shard, int simulated, int runs, List<String> warnings) {}

    private SweepAnalysis(Study study, Options options) throws BadInputException, IOException {
        this.study = study;
        this.options = options;
        sweep = new Sweep(study, options.folder(), options.restart());
    }

    /** Checks the files and the options, and reads the results that the folder already has. One thread uses the returned object. */
    public static SweepAnalysis open(Source drive, Source scenario, Options options)
            throws BadInputException, IOException {
        Checks.requireWithin(options.threads(), new Range(1, 1024), "", AnalysisOption.THREADS);
        Checks.require(
                options.minYield() >= 0 && options.minYield() <= 1,
                AnalysisOption.MIN_YIELD,
                "this must be from 0 to 100 %");
        List<Variation> variations = new ArrayList<>();
        for (String text : options.varied()) {
            variations.add(Variation.parse(text));
        }
        Plan plan = new Plan(variations, options.samples(), options.seed());
        return new SweepAnalysis(new Study(drive, scenario, options.overrides(), plan, options.signals()), options);
    }

    /** Returns the number of runs in the whole sweep. */
    public int runs() {
        return study.plan().size();
    }

    /** Returns the number of runs that have a result. */
    public int finishedRuns() {
        return sweep.results().size();
    }

    /** Simulates every run that has no result yet, and evaluates the whole sweep. */
    public SweepResult run(ProgressListener progress) throws IOException, InterruptedException {
        sweep.simulate(Shard.ALL, options.threads(), progress);
        return evaluate();
    }

    /** Simulates the runs of one shard that have no result yet. */
    public ShardResult run(Shard shard, ProgressListener progress) throws IOException, InterruptedException {
        int missing = sweep.missing(shard).length;
        sweep.simulate(shard, options.threads(), progress);
        return new ShardResult(shard, missing, runs(), sweep.warnings());
    }

    /**
     * Evaluates the shards' stored results without simulating.
     *
     * @throws BadInputException if a run has no result
     */
    public SweepResult merge() throws BadInputException {
        int[] missing = sweep.missing(Shard.ALL);
        if (missing.length > 0) {
            throw new BadInputException(
                    options.folder().toString(),
                    Phrase.of(
                            missing.length,
                            " of ",
                            runs(),
                            " runs have no result here, the first being run ",
                            missing[0] + 1,
                            "; copy every shard's sweep-",
                            study.fingerprint().name(),
                            ".*.jsonl here, or leave ",
                            AnalysisOption.MERGE,
                            " out to simulate them",
                            sweep.warnings().stream()
                                    .map(warning -> ". " + warning)
                                    .collect(Collectors.joining())));
        }
        return evaluate();
    }

    private SweepResult evaluate() {
        return SweepResult.of(study, sweep, options.minYield());
    }
}
