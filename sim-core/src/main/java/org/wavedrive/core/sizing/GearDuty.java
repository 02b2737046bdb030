package org.wavedrive.core.sizing;

import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.core.drive.GearRating;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.StageLaw;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.sizing.Figure.Kind;
import org.wavedrive.core.text.Words;

/**
 * The duty of a gear, and for a strain wave gear the life of its wave generator's bearing. With the input speed n and the output
 * torque T:
 *
 * <pre>
 * average torque = (sum |n| |T|^3 dt / sum |n| dt)^(1/3)
 * life           = rated life (rated torque / average torque)^3 (rated speed / mean |n|)
 * </pre>
 */
final class GearDuty {
    private final Link link;
    private final int stage;
    private long steps;
    private double speeds;
    private double weightedCubes;
    private double peakTorque;

    GearDuty(Link link, int stage) {
        this.link = link;
        this.stage = stage;
    }

    /** Returns whether a stage is a strain wave gear, or another gear with a rating. */
    static boolean isSized(StageLaw law) {
        return law.hasWaveGenerator()
                || law.continuousTorque().isPresent()
                || law.peakTorque().isPresent();
    }

    void add(Plant plant) {
        double speed = Math.abs(plant.velocity(stage));
        double torque = Math.abs(plant.meanEffort(stage));
        steps++;
        speeds += speed;
        weightedCubes += speed * torque * torque * torque;
        if (torque > peakTorque) {
            peakTorque = torque;
        }
    }

    Sizing.Part judge(Plant plant, Findings findings) {
        judgeLife(findings);
        judgePeak(findings);
        boolean rated =
                link.law().rating().isPresent() || link.law().continuousTorque().isPresent();
        if (link.law().peakTorque().isEmpty()) {
            findings.doubt(rated ? "it has no peak_torque" : "it has no rated_torque or peak_torque");
        } else if (!rated) {
            findings.doubt("it has no rated_torque");
        }
        if (plant.hasSkipped(stage)) {
            findings.fail("its teeth skipped");
        }
        return findings.conclude(link.name(), "The gear '" + link.name() + "'");
    }

    private void judgeLife(Findings findings) {
        double torque = speeds == 0 ? 0 : Math.cbrt(weightedCubes / speeds);
        double speed = speeds / (double) steps;
        Optional<GearRating> given = link.law().rating();
        if (given.isEmpty()) {
            OptionalDouble limit =
                    link.law().continuousTorque().map(OptionalDouble::of).orElse(OptionalDouble.empty());
            findings.add(Figure.atMost(Kind.AVERAGE_TORQUE, torque, limit), "its average torque exceeds rated_torque");
            findings.add(Figure.unrated(Kind.AVERAGE_SPEED, speed));
            return;
        }
        GearRating rating = given.get();
        // The rated point is no limit: a gear that turns more slowly may carry more, and still reach its rated life.
        findings.add(reference(Kind.AVERAGE_TORQUE, torque, rating.torque()));
        findings.add(reference(Kind.AVERAGE_SPEED, speed, rating.speed()));
        double wear = Math.pow(torque / rating.torque(), 3) * speed / rating.speed();
        findings.add(
                Figure.rated(Kind.LIFE, rating.life() / wear, rating.life(), wear),
                "its life is shorter than rated_life");
    }

    private static Figure reference(Kind kind, double value, double rated) {
        return Figure.rated(kind, value, rated, value / rated).with(Figure.Status.NOT_JUDGED);
    }

    private void judgePeak(Findings findings) {
        Optional<Double> limit = link.law().peakTorque();
        if (limit.isEmpty()) {
            findings.add(Figure.unrated(Kind.PEAK_TORQUE, peakTorque));
            return;
        }
        Figure peak = Figure.rated(Kind.PEAK_TORQUE, peakTorque, limit.get(), peakTorque / limit.get());
        findings.add(peak, "its torque exceeds peak_torque");
        if (peak.isBeyond()) {
            findings.warn("The gear '" + link.name() + "' carried " + Words.number(peakTorque, 4)
                    + " Nm, which is above its peak_torque of " + Words.number(limit.get(), 4)
                    + " Nm. Reduce the acceleration or the current limit, or choose a larger gear.");
        }
    }
}
