package org.wavedrive.tuning.fit;

import java.util.List;
import org.wavedrive.core.Internal;

/**
 * A motor's winding: {@code u = resistance i + inductance di/dt + torqueConstant w}. Units are ohm, H, and N m/A or N/A. For a
 * drive with a three-phase motor these are the values of the q axis, and the back-EMF is {@code torqueConstant w/1.5}.
 */
public record WindingModel(Estimate resistance, Estimate inductance, Estimate torqueConstant) {
    @Internal
    public WindingModel {}

    /** Takes the parameters in the order in which they are fitted. */
    static WindingModel of(List<Estimate> fitted) {
        return new WindingModel(fitted.get(0), fitted.get(2), fitted.get(1));
    }

    List<Estimate> inFittingOrder() {
        return List.of(resistance, torqueConstant, inductance);
    }
}
