package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** Refuses the keys that need a stepper when there is none, and the keys that need a servo loop when there is one. */
final class StepperRules {
    private StepperRules() {}

    static void check(Drive drive, Problems problems) {
        if (!drive.motor().isMicrostepped()) {
            for (Key<?> key : List.of(Amplifier.MICROSTEPS, Amplifier.ANTI_RESONANCE)) {
                problems.when(
                        () -> drive.get(Drive.AMPLIFIER).has(key),
                        "amplifier." + key,
                        "applies only to a stepper motor; remove it");
            }
            return;
        }
        Section control = drive.get(Drive.CONTROL);
        for (Key<Double> key : Control.SERVO_KEYS) {
            problems.when(
                    () -> control.has(key) && control.get(key) != 0,
                    "control." + key,
                    "a stepper runs open loop, so it has no velocity or position loop for this key to act on; remove it");
        }
        problems.when(
                () -> Control.isDualLoop(drive.get(Drive.CONTROL)),
                "control.feedback",
                "a stepper runs open loop, so it cannot take its position from the scale; remove this key");
        for (Key<?> key : List.of(Compensation.COGGING, Compensation.COGGING_LEAD)) {
            problems.when(
                    () -> drive.get(Drive.COMPENSATION).has(key),
                    "compensation." + key,
                    "a stepper runs at a constant current, so it cannot cancel cogging with its current; remove this key");
        }
        Section protection = drive.get(Drive.PROTECTION);
        for (Key<Double> key : List.of(Protection.FOLLOWING_ERROR, Protection.ENCODER_JUMP)) {
            problems.when(
                    () -> protection.get(key) > 0 && !drive.get(Drive.SENSORS).has(Sensors.ENCODER_COUNTS),
                    "protection." + key,
                    "a stepper without an encoder cannot measure this; give sensors.encoder_counts, or remove this key");
        }
        for (Key<Double> key : List.of(Protection.ENCODER_TIMEOUT, Protection.SCALE_JUMP)) {
            problems.when(
                    () -> protection.get(key) > 0,
                    "protection." + key,
                    "a stepper does not have this check; remove it. With an encoder, following_error detects a stall or a failed encoder");
        }
    }
}
