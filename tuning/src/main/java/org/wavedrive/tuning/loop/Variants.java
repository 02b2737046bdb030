package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * The linear plants on which gains must keep their margins: every {@link Condition}, over the range of load and of stiffness.
 *
 * @param plants all at the same frequencies, and with the same current loop
 */
record Variants(List<SampledPlant> plants) {
    /**
     * The worst margins over the variants.
     *
     * @param weakest the condition in which the velocity loop comes closest to missing the goal
     */
    record Worst(Margins velocity, Margins position, Condition weakest) {}

    /** Takes the current loop and the periods from a complete {@code [control]}. */
    static Variants of(Drive drive, Section control, Goal goal) {
        double[] hertz = SampledPlant.frequencies(drive, control, control.get(Control.VELOCITY_PERIOD));
        List<Drive> loaded = goal.loaded(drive);
        return new Variants(Condition.of(drive, OptionalDouble.empty()).stream()
                // The load makes no difference while it is cut off from the motor.
                .flatMap(condition -> (LinearChain.at(drive, condition).isWhole() ? loaded.stream() : Stream.of(drive))
                        .flatMap(each -> LinearChain.variants(each, condition).stream()))
                .toList()
                .parallelStream()
                .map(chain -> new SampledPlant(drive, control, chain, hertz))
                .toList());
    }

    double[] hertz() {
        return plants.get(0).hertz;
    }

    /** Returns each variant's loops, in the order of the plants. */
    List<Loops> loops(Section control) {
        return plants.stream().map(plant -> Loops.of(plant, control)).toList();
    }

    /** Returns the position loops that are closed. A scale sees nothing of the motor through open backlash or a dwell. */
    List<Response> positionLoops(List<Loops> loops, Section control) {
        return IntStream.range(0, plants.size())
                .filter(i ->
                        !Control.isDualLoop(control) || plants.get(i).chain().isWhole())
                .mapToObj(i -> loops.get(i).position())
                .toList();
    }

    Worst worst(Section control, Goal goal) {
        List<Loops> loops = loops(control);
        List<Margins> velocity =
                loops.stream().map(each -> Margins.of(each.velocity())).toList();
        double lowest = velocity.stream()
                .mapToDouble(goal::reserve)
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        // Of conditions that are nearly as weak, the first is named, which is motoring if it is among them.
        int weakest = IntStream.range(0, plants.size())
                .filter(i -> goal.reserve(velocity.get(i)) <= 1.02 * lowest)
                .findFirst()
                .orElse(0);
        return new Worst(
                velocity.stream().reduce(Margins::worst).orElseThrow(),
                positionLoops(loops, control).stream()
                        .map(Margins::of)
                        .reduce(Margins::worst)
                        .orElseThrow(),
                plants.get(weakest).chain().condition());
    }
}
