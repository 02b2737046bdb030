package org.wavedrive.hil.loop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.PreparedAction;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * Parses the values by which a frame injects faults, such as {@code fault.supply_sag=12}. Each name is a switch: a
 * value turns the fault on with that magnitude, and 0 turns it off. Immutable.
 */
final class FaultSwitches {
    private static final String PREFIX = "fault.";
    private static final String DURATION = PREFIX + Defect.Keys.DURATION;
    private static final String CLEAR = PREFIX + Words.of(Defect.CLEAR);

    private final Drive drive;
    /** For each name, the function that turns a value into a fault. */
    private final Map<String, DoubleFunction<Section>> switches = new LinkedHashMap<>();

    FaultSwitches(Drive drive) {
        this.drive = drive;
        for (Defect defect : Defect.values()) {
            String name = PREFIX + Words.of(defect);
            Section empty = defect.schema().empty();
            switch (defect) {
                case JAM, OPEN_WINDING, ENCODER_FROZEN, LINK_LOSS, CLEAR -> switches.put(name, on -> empty);
                case SUPPLY_SAG -> switches.put(name, volts -> empty.with(Defect.Keys.VOLTAGE, volts));
                case OPEN_BRAKE_RESISTOR ->
                    DcBus.chopperVoltage(drive).ifPresent(chopper -> switches.put(name, on -> empty));
                case ENCODER_NOISE -> switches.put(name, noise -> empty.with(Defect.Keys.NOISE, noise));
                case ENCODER_DROP -> switches.put(name, fraction -> empty.with(Defect.Keys.SHARE, fraction));
                case ADDED_FRICTION -> switches.put(name, friction -> empty.with(Defect.Keys.FRICTION, friction));
                case MISSED_PULSE ->
                    drive.steppingIndex()
                            .ifPresent(gear ->
                                    switches.put(name, pulses -> empty.with(Defect.Keys.PULSES, Math.round(pulses))));
                case STUCK_SWITCH ->
                    Defect.Keys.SIDE.choices().stream()
                            .filter(side -> Defect.misfit(empty.with(Defect.Keys.SIDE, side), drive)
                                    .isEmpty())
                            .forEach(side -> switches.put(
                                    name + "." + side,
                                    pressed ->
                                            empty.with(Defect.Keys.SIDE, side).with(Defect.Keys.PRESSED, pressed > 0)));
                case ADDED_PLAY ->
                    drive.links().stream()
                            .filter(link -> !link.isRigid())
                            .forEach(link -> switches.put(
                                    name + "." + link.name(),
                                    backlash -> empty.with(Defect.Keys.STAGE, link.name())
                                            .with(Defect.Keys.PLAY, backlash)));
            }
        }
    }

    List<String> names() {
        return Stream.concat(switches.keySet().stream(), Stream.of(DURATION)).toList();
    }

    /**
     * Returns the faults among a frame's values. {@code fault.clear} comes first, so that one frame can replace a fault
     * by another.
     */
    List<PreparedAction> read(Map<String, Double> values) throws BadValueException {
        List<PreparedAction> directives = new ArrayList<>();
        double duration = values.getOrDefault(DURATION, 0.0);
        for (Map.Entry<String, DoubleFunction<Section>> each : switches.entrySet()) {
            Double value = values.get(each.getKey());
            if (value == null || (value == 0 && each.getKey().equals(CLEAR))) {
                continue;
            }
            try {
                Section fault = each.getValue().apply(value == 0 ? 1 : value);
                directives.add(
                        each.getKey().equals(CLEAR) ? 0 : directives.size(),
                        PreparedAction.switchedFault(
                                duration == 0 ? fault : fault.with(Defect.Keys.DURATION, duration), value != 0, drive));
            } catch (IllegalArgumentException outOfRange) {
                throw new BadValueException(PREFIX + outOfRange.getMessage());
            }
        }
        if (duration != 0 && values.keySet().stream().noneMatch(switches::containsKey)) {
            throw new BadValueException(DURATION + " must be in the same frame as its fault");
        }
        return directives;
    }
}
