package org.wavedrive.tuning.stiffness;

import java.util.List;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * A stage's spring, with the meanings that the keys of {@link Stage} have. The units are rad and N m, or m and N.
 *
 * @param stiffnesses one to three stiffnesses, for increasing load
 * @param breaks the torques or forces at which the second and the third stiffness start
 * @param backlash the total backlash; NaN if the load was never reversed, so that the log cannot show it
 * @param hysteresis the width of the loop at zero load, without the backlash
 */
public record StiffnessModel(List<Double> stiffnesses, List<Double> breaks, double backlash, double hysteresis) {
    private static final int DIGITS = 5;

    public StiffnessModel {
        stiffnesses = List.copyOf(stiffnesses);
        breaks = List.copyOf(breaks);
    }

    /** Returns the stiffness at the lowest load, which is K1 in a catalogue. */
    public double stiffness() {
        return stiffnesses.get(0);
    }

    /** Returns a stage with these values, rounded to five digits. If the backlash is not known, the stage keeps its own. */
    public Section applyTo(Section stage) {
        Section spring = stage.with(Stage.STIFFNESS, rounded(stiffnesses))
                .with(Stage.STIFFNESS_BREAKS, rounded(breaks))
                .with(Stage.HYSTERESIS, Words.rounded(hysteresis, DIGITS));
        return Double.isNaN(backlash) ? spring : spring.with(Stage.BACKLASH, Words.rounded(backlash, DIGITS));
    }

    private static List<Double> rounded(List<Double> values) {
        return values.stream().map(value -> Words.rounded(value, DIGITS)).toList();
    }
}
