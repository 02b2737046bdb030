package org.wavedrive.core.drive;

import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Validates the relations between the keys of a drive. The range of each single key is checked when it is set. */
final class DriveRules {
    private static final int MAX_NAME_LENGTH = 200;

    private final Section values;
    private final Problems problems = new Problems();

    private DriveRules(Section values) {
        this.values = values;
    }

    static Problems check(Section values) {
        if (!values.is(Drive.SCHEMA)) {
            throw new IllegalArgumentException("a drive needs a section of Drive.SCHEMA, not " + values.schema());
        }
        DriveRules rules = new DriveRules(values);
        Problems problems = rules.problems;
        problems.requireKeys(values, "");
        problems.when(
                () -> values.get(Drive.NAME).length() > MAX_NAME_LENGTH,
                "name",
                "is too long; use at most " + MAX_NAME_LENGTH + " characters");
        problems.check(rules::checkMotor);
        problems.check(() -> DcBus.check(values, problems));
        problems.check(() -> FieldWeakening.check(values, problems));
        problems.check(rules::checkLoad);
        problems.check(rules::checkLoops);
        problems.check(() -> rules.checkAscendingPair(
                values.get(Drive.PROTECTION).get(Protection.SOFT_LIMITS), "protection.soft_limits"));
        problems.check(() -> ErrorPoint.checkTable(
                values.get(Drive.COMPENSATION).get(Compensation.LEAD_ERROR), "compensation.lead_error", problems));
        problems.check(() -> rules.checkChain(new Drive(values)));
        return problems;
    }

    private void checkMotor() {
        Section motor = values.get(Drive.MOTOR);
        problems.when(
                () -> motor.has(Motor.COULOMB_FRICTION) && motor.has(Motor.NO_LOAD_CURRENT),
                "motor.no_load_current",
                "no_load_current and coulomb_friction describe the same friction; remove one of them");
        problems.when(
                () -> motor.get(Motor.THERMAL_RESISTANCE) > 0 && !motor.has(Motor.THERMAL_TIME_CONSTANT),
                "motor.thermal_resistance",
                "the thermal model also needs a thermal_time_constant; add it");
        Thermal.checkHousing(motor, problems);
        MotorType.parametersOf(motor).check(problems);
    }

    private void checkLoad() {
        Section load = values.get(Drive.LOAD);
        problems.when(
                () -> load.get(Load.STATIC_FRICTION) < load.get(Load.COULOMB_FRICTION),
                "load.static_friction",
                "must be at least coulomb_friction, because it is the total friction at breakaway and not the excess");
        if (checkAscendingPair(load.get(Load.TRAVEL), "load.travel")) {
            Range switches = Load.switches(load);
            problems.when(
                    () -> switches.min() >= switches.max(),
                    "load.switch_margin",
                    "the two limit switches would overlap; make the margin less than half of the travel");
        }
    }

    private boolean checkAscendingPair(List<Double> ends, String path) {
        boolean valid = ends.isEmpty() || (ends.size() == 2 && ends.get(0) < ends.get(1));
        if (!valid) {
            problems.add(path, "needs two different positions, the lower one first");
        }
        return valid;
    }

    private void checkLoops() {
        double step = values.get(Drive.SIMULATION).get(Solver.STEP);
        Section control = Control.withPeriods(values.get(Drive.CONTROL), step);
        double velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        checkMultiple(control, Control.CURRENT_PERIOD, step, "simulation.step");
        checkMultiple(control, Control.VELOCITY_PERIOD, control.get(Control.CURRENT_PERIOD), "current_period");
        checkMultiple(control, Control.POSITION_PERIOD, velocityPeriod, "velocity_period");
        problems.check(() -> checkMultiple(control, Control.SPEED_WINDOW, velocityPeriod, "velocity_period"));
        problems.when(
                () -> Solver.count(control.get(Control.SPEED_WINDOW), velocityPeriod) > Control.LONGEST_SPEED_WINDOW,
                "control.speed_window",
                "is too long; it must be at most " + Control.LONGEST_SPEED_WINDOW + " times velocity_period");
        for (Key<Double> filter : Control.FILTER_FREQUENCIES) {
            problems.when(
                    () -> control.get(filter) * velocityPeriod >= 0.5,
                    "control." + filter,
                    "must be below half the velocity loop's rate, " + Words.number(0.5 / velocityPeriod, 5)
                            + " Hz; lower it, or shorten velocity_period");
        }
    }

    private void checkMultiple(Section control, Key<Double> key, double base, String baseName) {
        double period = control.get(key);
        if (!Solver.isMultiple(period, base)) {
            problems.add(
                    "control." + key,
                    "must be a whole multiple of " + baseName + " (" + Words.number(base * 1e6, 6)
                            + " us); the nearest valid value is \""
                            + Words.number(Solver.count(period, base) * base * 1e6, 6)
                            + " us\"");
        }
    }

    private void checkChain(Drive drive) {
        StageRules.check(drive.links(), problems);
        boolean linear = drive.axis() == Axis.LINEAR;
        problems.when(
                () -> linear && drive.get(Drive.LOAD).has(Load.INERTIA),
                "load.inertia",
                "the output is linear, so the load needs a mass instead; give the inertia of a screw or a pulley as its input_inertia");
        problems.when(
                () -> !linear && drive.get(Drive.LOAD).has(Load.MASS),
                "load.mass",
                "the output is rotary, so the load needs an inertia instead; for a linear output, end the chain with a screw, a belt or a rack");
        problems.when(
                () -> IntStream.rangeClosed(0, drive.links().size()).allMatch(body -> drive.inertia(body) == 0),
                "motor",
                drive.motorAxis() == Axis.LINEAR
                        ? "no part of the drive has any mass; give the motor's mass"
                        : "no part of the drive has any inertia; give the motor's inertia");
        problems.when(
                () -> IntStream.rangeClosed(0, drive.links().size())
                        .mapToDouble(drive::meanSlope)
                        .anyMatch(slope -> slope > 0 && Math.abs(Math.log10(slope)) > 12),
                "stage",
                "the overall ratio is beyond the limit of 1e12; check the tooth counts and the lead");
        HoldingRules.check(drive, problems);
        RawSensorRules.check(drive, problems);
        problems.check(() -> LinearMotor.check(drive, problems));
        problems.check(() -> Shaper.check(drive, problems));
        problems.check(() -> checkController(drive));
        problems.check(() -> StepperRules.check(drive, problems));
    }

    private void checkController(Drive drive) {
        Section compensation = drive.get(Drive.COMPENSATION);
        problems.when(
                () -> drive.indexOf(compensation.get(Compensation.STAGE)).isEmpty(),
                "compensation.stage",
                "no stage has this name; the stages are "
                        + drive.links().stream().map(Link::name).toList());
        boolean hasSteppingGear = drive.steppingIndex().isPresent();
        problems.when(
                () -> hasSteppingGear && Control.isDualLoop(drive.get(Drive.CONTROL)),
                "control.feedback",
                "dual-loop control cannot work with a stepping gear, whose output does not follow the motor in a dwell; use \"motor\"");
        for (Key<List<Section>> table : List.of(Compensation.ERROR, Compensation.LEAD_ERROR)) {
            problems.when(
                    () -> hasSteppingGear && !compensation.get(table).isEmpty(),
                    "compensation." + table,
                    "a stepping gear moves only by whole steps, so the motor cannot compensate this error; remove it");
        }
    }
}
