package org.wavedrive.core.table;

import java.util.function.DoubleUnaryOperator;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.param.Section;

/**
 * The output angle of a stepping gear as a function of the wave generator's angle. The slope is a square wave of period
 * pi that is high in the move sector, convolved with the raised cosine {@code (1 + cos(pi x/w))/(2 w)} of the mesh
 * zone.
 */
final class SteppingLaw {
    private static final int CELLS_PER_HALF_WIDTH = 12;
    private static final int MIN_CELLS = 128;
    private static final int MAX_CELLS = 8192;

    private final double move;
    private final double halfWidth;
    private final double start;

    private SteppingLaw(Section sectors) {
        move = sectors.get(Stepping.MOVE_ANGLE);
        halfWidth = sectors.get(Stepping.ZONE_HALF_WIDTH);
        start = (Math.PI - move) / 2;
    }

    /** Tabulates the law for a gear with the given slope in a move sector. The table is exactly flat in a dwell. */
    static PeriodicTable table(Section sectors, double slope) {
        SteppingLaw law = new SteppingLaw(sectors);
        int cells = (int) Math.max(MIN_CELLS, Math.min(MAX_CELLS, CELLS_PER_HALF_WIDTH * Math.PI / law.halfWidth));
        double origin = sum(law::travel, 0);
        return new PeriodicTable(
                Math.PI,
                cells,
                slope * law.move,
                angle -> slope * (sum(law::travel, angle) - origin),
                angle -> slope * sum(law::engagement, angle));
    }

    /** A wide mesh zone reaches into the previous and the next sector, so three sectors are summed. */
    private static double sum(DoubleUnaryOperator sector, double angle) {
        return sector.applyAsDouble(angle + Math.PI)
                + sector.applyAsDouble(angle)
                + sector.applyAsDouble(angle - Math.PI);
    }

    /** Returns the fraction of the mesh zone that lies in one move sector. */
    private double engagement(double angle) {
        return edge(angle - start) - edge(angle - start - move);
    }

    /** Returns the integral of {@link #engagement}. */
    private double travel(double angle) {
        double x = angle - start;
        return x >= move + halfWidth ? move : ramp(x) - ramp(x - move);
    }

    private double edge(double x) {
        if (Math.abs(x) >= halfWidth) {
            return x > 0 ? 1 : 0;
        }
        return (x + halfWidth) / (2 * halfWidth) + StrictMath.sin(Math.PI * x / halfWidth) / (2 * Math.PI);
    }

    private double ramp(double x) {
        if (Math.abs(x) >= halfWidth) {
            return Math.max(x, 0);
        }
        return (x + halfWidth) * (x + halfWidth) / (4 * halfWidth)
                - halfWidth * (1 + StrictMath.cos(Math.PI * x / halfWidth)) / (2 * Math.PI * Math.PI);
    }
}
