package org.wavedrive.core.plant;

import java.util.List;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/** Computes the mechanical energy of a drive train from its parameters and its observable state. */
final class Energy {
    private Energy() {}

    static double stored(Plant plant) {
        Drive drive = plant.drive();
        double energy = 0;
        for (int body = 0; body <= drive.links().size(); body++) {
            energy += drive.inertia(body) * plant.velocity(body) * plant.velocity(body) / 2;
        }
        for (int i = 0; i < drive.links().size(); i++) {
            energy += elastic(drive.links().get(i).values(), plant.twist(i));
        }
        return energy;
    }

    private static double elastic(Section stage, double twist) {
        List<Double> stiffnesses = stage.get(Stage.STIFFNESS);
        List<Double> breaks = stage.get(Stage.STIFFNESS_BREAKS);
        double left = Math.max(0, Math.abs(twist) - stage.get(Stage.BACKLASH) / 2);
        double effort = 0;
        double energy = 0;
        for (int i = 0; i < stiffnesses.size(); i++) {
            double part = i < breaks.size() ? Math.min(left, (breaks.get(i) - effort) / stiffnesses.get(i)) : left;
            energy += (effort + stiffnesses.get(i) * part / 2) * part;
            effort += stiffnesses.get(i) * part;
            left -= part;
        }
        return energy;
    }
}
