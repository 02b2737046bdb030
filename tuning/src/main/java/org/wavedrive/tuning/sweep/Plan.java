package org.wavedrive.tuning.sweep;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.AnalysisOption;

/**
 * The runs of a sweep: every point of the grid, times some random draws. A run's values follow from its number and the
 * seed alone, so no result depends on the threads, the shards or the order. Immutable.
 */
public final class Plan {
    /** The maximum number of runs in one sweep. */
    public static final int LIMIT = 1_000_000;

    private final List<Variation> variations;
    private final int samples;
    private final long seed;
    private final int size;

    /** Without a random variation, each point of the grid is run once. */
    Plan(List<Variation> variations, int samples, long seed) throws BadInputException {
        this.variations = List.copyOf(variations);
        this.samples = variations.stream().anyMatch(Variation::isRandom) ? samples : 1;
        this.seed = seed;
        if (variations.stream().map(Variation::key).distinct().count() < variations.size()) {
            throw new BadInputException(AnalysisOption.VARY.phrase(), "a key is varied twice; give each key only once");
        }
        double runs = variations.stream()
                .mapToDouble(each -> Math.max(1, each.points().size()))
                .reduce(this.samples, (a, b) -> a * b);
        if (samples < 1 || runs > LIMIT) {
            throw new BadInputException(
                    AnalysisOption.VARY.phrase(),
                    Phrase.of(
                            "this makes ",
                            Words.number(runs, 9),
                            " runs, but there must be from 1 to ",
                            LIMIT,
                            "; change the grids or ",
                            AnalysisOption.SAMPLES));
        }
        size = (int) runs;
    }

    public int size() {
        return size;
    }

    public List<Variation> variations() {
        return variations;
    }

    /** Returns the number of random draws at each point of the grid. */
    int samples() {
        return samples;
    }

    /** Returns a run's values. Every point of the grid gets the same draws, so that the points can be compared. */
    public List<String> values(int run) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + run % samples).split();
        String[] values = new String[variations.size()];
        int point = run / samples;
        for (int i = values.length - 1; i >= 0; i--) {
            List<String> points = variations.get(i).points();
            values[i] = points.isEmpty() ? variations.get(i).draw(random) : points.get(point % points.size());
            point /= Math.max(1, points.size());
        }
        return List.of(values);
    }

    /** Returns one run for each point of a grid that is a word and not a number. */
    int[] runsOfWords() {
        IntStream.Builder runs = IntStream.builder();
        int stride = size;
        for (Variation variation : variations) {
            List<String> points = variation.points();
            stride /= Math.max(1, points.size());
            for (int point = 0; point < points.size(); point++) {
                if (Double.isNaN(variation.number(points.get(point)))) {
                    runs.add(point * stride);
                }
            }
        }
        return runs.build().toArray();
    }

    /** Returns a run's values as overrides: those of the grid, or the random ones. */
    List<String> overrides(int run, boolean random) {
        List<String> values = values(run);
        return IntStream.range(0, values.size())
                .filter(i -> variations.get(i).isRandom() == random)
                .mapToObj(i -> variations.get(i).key() + "=" + values.get(i))
                .toList();
    }
}
