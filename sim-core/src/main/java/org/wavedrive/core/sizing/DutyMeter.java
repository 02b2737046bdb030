package org.wavedrive.core.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.sim.Simulation;

/**
 * Measures the duty of a drive from every step of a simulation, in constant memory:
 *
 * <pre>
 * DutyMeter meter = new DutyMeter(drive);
 * Outcome outcome = new Run(drive, scenario).run(meter);
 * Sizing sizing = meter.sizing();
 * </pre>
 *
 * <p>Only the simulation's thread may use a meter. {@link #accept} does not allocate, lock or do I/O.
 */
public final class DutyMeter implements Consumer<Simulation> {
    private final MotorDuty motor;
    private final BusDuty bus;
    private final GearDuty[] gears;
    private @Nullable Simulation observed;
    private long lastStep;
    private long steps;
    private boolean faulted;

    public DutyMeter(Drive drive) {
        motor = new MotorDuty(drive);
        bus = new BusDuty(drive);
        gears = IntStream.range(0, drive.links().size())
                .filter(stage -> GearDuty.isSized(drive.links().get(stage).law()))
                .mapToObj(stage -> new GearDuty(drive.links().get(stage), stage))
                .toArray(GearDuty[]::new);
    }

    /**
     * Takes in the step that the simulation has just made. Call it after every step of the duty. It ignores a simulation
     * that has not stepped since the last call.
     */
    @Override
    public void accept(Simulation simulation) {
        if (simulation.steps() == lastStep) {
            return;
        }
        lastStep = simulation.steps();
        if (steps++ == 0) {
            observed = simulation;
        }
        faulted |= simulation.controller().fault() != Fault.NONE;
        Plant plant = simulation.plant();
        motor.add(plant, simulation.isOpenLoop());
        bus.add(plant);
        for (GearDuty gear : gears) {
            gear.add(plant);
        }
    }

    /**
     * Compares the duty so far with the drive's ratings. It treats the duty as one cycle that repeats without a pause.
     *
     * @throws IllegalStateException if the meter has not seen a step
     */
    public Sizing sizing() {
        Simulation simulation = observed;
        if (simulation == null) {
            throw new IllegalStateException("the meter has not seen a step; pass it to Run.run first");
        }
        MotorSizing motorSizing = new MotorSizing(motor, simulation);
        List<Sizing.Part> gearParts = new ArrayList<>();
        for (GearDuty gear : gears) {
            gearParts.add(gear.judge(simulation.plant(), findings(simulation)));
        }
        return new Sizing(
                motorSizing.judge(findings(simulation)),
                bus.judge(findings(simulation)),
                gearParts,
                motorSizing.chart());
    }

    /** Starts a part's findings with any reason why the simulation did less than the duty that was asked for. */
    private Findings findings(Simulation simulation) {
        Findings findings = new Findings();
        if (faulted) {
            findings.doubt("a fault cut the duty short");
        } else if (simulation.hasRefusedMotion()) {
            findings.doubt("the drive refused a motion command, so part of the duty is missing");
        } else if (simulation.hasUnfinishedMove()) {
            findings.doubt("a move had not arrived when the next one began or the scenario ended");
        }
        return findings;
    }
}
