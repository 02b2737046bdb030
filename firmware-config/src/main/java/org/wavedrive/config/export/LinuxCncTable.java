package org.wavedrive.config.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.ErrorPoint;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;
import org.wavedrive.core.text.Words;

/**
 * Writes a screw's error as a LinuxCNC {@code COMP_FILE} of type 0: lines of nominal position, actual position going
 * forward and actual position going backward, in mm. LinuxCNC silently stops reading at the first line that is
 * not three numbers, so there are no comments.
 */
@Internal
public final class LinuxCncTable {
    /** The maximum number of lines that LinuxCNC accepts. */
    private static final int MAX_LINES = 256;
    /** A harmonic with fewer lines per cycle is left out, because aliasing would turn it into a slower error. */
    private static final int LINES_PER_CYCLE = 4;

    private final List<String> warnings = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    /**
     * Tabulates the drive's screw over the load's travel, or else over the screw's own table of lead error.
     *
     * @param source the name that messages show for the drive
     * @throws BadInputException if it has no screw, or no range to tabulate
     */
    public LinuxCncTable(Drive drive, String source) throws BadInputException {
        Link screw = drive.links().stream()
                .filter(link -> link.values().has(Screw.LEAD))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        source, "a COMP_FILE holds a screw's error, and this drive has no screw"));
        List<Double> measured = screw.values().get(Screw.LEAD_ERROR).stream()
                .map(row -> row.get(ErrorPoint.POSITION))
                .toList();
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        List<Double> span = travel.isEmpty() ? measured : travel;
        if (span.size() < 2) {
            throw new BadInputException(source, "a COMP_FILE needs a range of positions; give load.travel");
        }
        double low = span.get(0);
        double high = span.get(span.size() - 1);
        Link sampled = withoutFastHarmonics(screw, (high - low) / (MAX_LINES - 1));
        List<Double> corners = Stream.concat(
                        Stream.of(low, high), measured.stream().filter(at -> at > low && at < high))
                .sorted()
                .toList();
        boolean straightBetween = sampled.values().get(Stage.ERROR).isEmpty() && corners.size() <= MAX_LINES;
        if (corners.size() > MAX_LINES) {
            warnings.add("The lead error has more rows than LinuxCNC's limit of " + MAX_LINES
                    + ", so it is resampled at even intervals.");
        }
        List<Double> positions = straightBetween
                ? corners
                : IntStream.range(0, MAX_LINES)
                        .mapToObj(i -> low + (high - low) * i / (MAX_LINES - 1))
                        .toList();
        Curve law = Curve.withErrors(sampled);
        double halfBacklash = screw.values().get(Stage.BACKLASH) / 2;
        for (double nominal : positions) {
            double actual = law.evaluate(nominal / screw.slope());
            text.append(String.format(
                    Locale.ROOT,
                    "%.7f %.7f %.7f\n",
                    1e3 * nominal,
                    1e3 * (actual - halfBacklash),
                    1e3 * (actual + halfBacklash)));
        }
    }

    private Link withoutFastHarmonics(Link screw, double spacing) {
        double highestOrder = screw.values().get(Screw.LEAD) / (LINES_PER_CYCLE * spacing);
        Map<Boolean, List<Section>> resolved = screw.values().get(Stage.ERROR).stream()
                .collect(Collectors.partitioningBy(term -> term.get(Harmonic.ORDER) <= highestOrder));
        for (Section term : resolved.getOrDefault(false, List.of())) {
            warnings.add("The screw's harmonic of order " + Words.number(term.get(Harmonic.ORDER), 6) + " is left out: "
                    + MAX_LINES + " lines are too few to represent it over this travel.");
        }
        return new Link(
                screw.name(),
                screw.values().with(Stage.ERROR, resolved.getOrDefault(true, List.of())),
                screw.input(),
                screw.output());
    }

    /** Returns the file's content. */
    public String text() {
        return text.toString();
    }

    /** Returns one sentence for each part of the error that the file could not represent. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
