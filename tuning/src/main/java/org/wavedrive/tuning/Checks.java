package org.wavedrive.tuning;

import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.UserOption;

/** Checks the options and the inputs of an analysis. A message is made of text and options, as for {@link Phrase#of}. */
public final class Checks {
    private Checks() {}

    /** Reports a mistake in an option unless a condition holds. */
    public static void require(boolean condition, UserOption option, Object... message) throws BadInputException {
        require(condition, option.phrase(), message);
    }

    /** Reports a mistake in a file, or in an option with its value, unless a condition holds. */
    public static void require(boolean condition, Phrase source, Object... message) throws BadInputException {
        if (!condition) {
            throw new BadInputException(source, Phrase.of(message));
        }
    }

    /** Reports a mistake in an option unless its value lies in a range. The value and the range are in the given SI unit. */
    public static void requireWithin(double value, Range range, String unit, UserOption option)
            throws BadInputException {
        require(range.contains(value), option, "this ", range.complaint(value, unit));
    }

    /** Refuses a stepper for an analysis of the servo loops, which the verb names. */
    public static void requireServo(Drive drive, String verb) throws BadInputException {
        if (drive.motor().isMicrostepped()) {
            throw new BadInputException(
                    drive.get(Drive.NAME),
                    "a stepper runs open loop, so it has no velocity or position loop to " + verb
                            + "; check gives its ringing frequency and pull-out torque, and a jump_by command shows its step response");
        }
    }
}
