package org.wavedrive.core.sizing;

import java.util.OptionalDouble;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.sizing.Figure.Kind;
import org.wavedrive.core.text.Words;

/** The energy that a motor returns to its DC bus, and what that does to the bus. */
final class BusDuty {
    /**
     * The power is averaged over this time in s before its sign counts. Otherwise the energy that a current ripple moves
     * in and out of the winding's inductance would add up as if it were regenerated.
     */
    private static final double WINDOW = 1e-3;

    private final Drive drive;
    private final double step;
    private final int windowSteps;
    /** Whether the voltage is of interest, because it can rise or has a limit. */
    private final boolean hasVoltage;

    private long steps;
    private int stepsInWindow;
    private double windowPowers;
    private double returnedPowers;
    private double peakVoltage;
    private double firstChopperEnergy;
    private double chopperEnergy;

    BusDuty(Drive drive) {
        this.drive = drive;
        hasVoltage = DcBus.hasCapacitor(drive) || DcBus.overvoltage(drive).isPresent();
        step = drive.step();
        windowSteps = Solver.count(WINDOW, step);
    }

    void add(Plant plant) {
        if (hasVoltage) {
            addVoltage(plant);
        }
        windowPowers += plant.electricalPower();
        if (++stepsInWindow == windowSteps) {
            returnedPowers = returnedPowers();
            windowPowers = 0;
            stepsInWindow = 0;
        }
    }

    private void addVoltage(Plant plant) {
        chopperEnergy = plant.chopperEnergy();
        if (steps++ == 0) {
            firstChopperEnergy = chopperEnergy;
        }
        if (plant.busVoltage() > peakVoltage) {
            peakVoltage = plant.busVoltage();
        }
    }

    private double returnedPowers() {
        return returnedPowers + Math.max(0, -windowPowers);
    }

    Sizing.Part judge(Findings findings) {
        findings.add(Figure.unrated(Kind.REGENERATED_ENERGY, returnedPowers() * step));
        boolean hasChopper = DcBus.chopperVoltage(drive).isPresent();
        if (hasChopper) {
            double power = (chopperEnergy - firstChopperEnergy) / ((double) steps * step);
            findings.add(Figure.unrated(Kind.BRAKE_RESISTOR_POWER, power));
        }
        if (!hasVoltage) {
            return findings.withoutVerdict("bus");
        }
        OptionalDouble limit = DcBus.overvoltage(drive);
        Figure voltage = Figure.atMost(Kind.PEAK_BUS_VOLTAGE, peakVoltage, limit);
        findings.add(voltage, "its voltage exceeds protection.overvoltage");
        if (limit.isEmpty()) {
            findings.doubt("protection.overvoltage is off, so its voltage has no limit");
        } else if (voltage.isBeyond()) {
            findings.warn("The bus reached " + Words.number(peakVoltage, 4)
                    + " V, which is above protection.overvoltage of " + Words.number(limit.getAsDouble(), 4) + " V."
                    + (returnedPowers() > 0 && DcBus.hasCapacitor(drive) ? remedy(hasChopper) : ""));
        }
        return findings.conclude("bus", "The bus");
    }

    private static String remedy(boolean hasChopper) {
        return " Brake more gently, or " + (hasChopper ? "lower" : "add an") + " amplifier.brake_resistor.";
    }
}
