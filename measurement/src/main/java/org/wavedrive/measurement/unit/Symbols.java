package org.wavedrive.measurement.unit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The known unit symbols, each with the SI prefixes that are usual for it in drive engineering. */
final class Symbols {
    private static final Map<Character, Integer> PREFIXES =
            Map.of('n', -9, 'u', -6, 'm', -3, 'c', -2, 'k', 3, 'M', 6, 'G', 9);
    private static final double GRAVITY = 9.80665;
    private static final double POUND = 0.45359237;

    /**
     * Products that datasheets write without a multiplication sign. An exponent after them applies only to the second
     * factor.
     */
    static final Map<String, String> JOINED = Map.ofEntries(
            Map.entry("gcm", "g*cm"),
            Map.entry("gmm", "g*mm"),
            Map.entry("gm", "g*m"),
            Map.entry("kgm", "kg*m"),
            Map.entry("kgcm", "kg*cm"),
            Map.entry("kgmm", "kg*mm"),
            Map.entry("gfcm", "gf*cm"),
            Map.entry("kgfcm", "kgf*cm"),
            Map.entry("kgfm", "kgf*m"),
            Map.entry("ozin", "oz*in"),
            Map.entry("lbin", "lb*in"),
            Map.entry("As", "A*s"));

    private static final Map<String, Unit> UNITS = new LinkedHashMap<>();

    static {
        Unit kilogram = Unit.base(0);
        Unit metre = Unit.base(1);
        Unit second = Unit.base(2);
        Unit ampere = Unit.base(3);
        Unit radian = Unit.base(5);
        Unit newton = kilogram.times(metre, 1).times(second, -2);
        Unit torque = newton.times(metre, 1);
        Unit watt = torque.times(second, -1);
        Unit volt = watt.times(ampere, -1);
        Unit ohm = volt.times(ampere, -1);
        Unit turn = radian.scaled(2 * Math.PI, 0);
        Unit degree = radian.scaled(Math.PI / 180, 0);
        Unit inch = metre.scaled(254, -4);
        Unit poundForce = newton.scaled(POUND * GRAVITY, 0);

        add(Unit.ONE, "", "step", "steps");
        add(Unit.ONE.scaled(1, -2), "", "%");
        add(Unit.ONE.scaled(1, -6), "", "ppm");
        add(kilogram.scaled(1, -3), "mk", "g");
        add(kilogram.scaled(1, 3), "", "t");
        add(kilogram.scaled(POUND, 0), "", "lb", "lbs", "lbm");
        add(kilogram.scaled(POUND / 16, 0), "", "ozm");
        add(metre, "numck", "m");
        add(metre.scaled(1, -6), "", "micron");
        add(inch, "", "in", "inch");
        add(inch.scaled(12, 0), "", "ft");
        add(second, "num", "s", "sec");
        add(second, "", "second", "seconds", "Second", "Seconds");
        add(second.scaled(60, 0), "", "min");
        add(second.scaled(3600, 0), "", "h", "hours");
        add(Unit.ONE.times(second, -1), "kM", "Hz");
        add(ampere, "umk", "A");
        add(ampere, "", "Amp", "Amps", "Ampere", "Amperes");
        add(Unit.base(4), "", "K", "degC");
        add(radian, "um", "rad");
        add(degree, "m", "deg", "degree", "degrees");
        add(degree.scaled(1.0 / 60, 0), "", "arcmin");
        add(degree.scaled(1.0 / 3600, 0), "", "arcsec");
        add(turn, "", "rev", "turn", "turns");
        add(turn.times(second, -1).scaled(1.0 / 60, 0), "k", "rpm", "RPM");
        add(newton, "umkMG", "N");
        add(newton.scaled(1, 1), "", "daN");
        add(newton, "", "Newton", "Newtons");
        add(newton.times(metre, -2), "kMG", "Pa");
        add(newton.scaled(GRAVITY, 0), "", "kgf");
        add(newton.scaled(GRAVITY, -3), "", "gf");
        add(poundForce, "", "lbf");
        add(poundForce.scaled(1.0 / 16, 0), "", "ozf", "oz");
        add(torque, "umckMG", "Nm");
        add(torque.scaled(1, -2), "", "Ncm");
        add(torque.scaled(1, -3), "", "Nmm");
        add(torque.times(second, 1), "umk", "Nms");
        add(newton.times(second, 1), "k", "Ns");
        add(watt, "mk", "W");
        add(volt, "umk", "V");
        add(volt, "", "Volt", "Volts");
        add(volt.times(second, 1), "m", "Vs");
        add(ohm, "mk", "ohm", "ohms", "Ohm", "Ohms");
        add(ohm.times(second, 1), "num", "H");
        add(second.times(ohm, -1), "num", "F");
        add(watt.times(second, 1), "mk", "J");
        for (Amplitude amplitude : Amplitude.values()) {
            add(ampere.scaled(amplitude.factor(), 0), "umk", "A" + amplitude.suffix());
            add(volt.scaled(amplitude.factor(), 0), "umk", "V" + amplitude.suffix());
        }
    }

    private Symbols() {}

    private static void add(Unit unit, String prefixes, String... symbols) {
        for (String symbol : symbols) {
            UNITS.put(symbol, unit);
            for (int i = 0; i < prefixes.length(); i++) {
                char prefix = prefixes.charAt(i);
                UNITS.put(prefix + symbol, unit.scaled(1, Objects.requireNonNull(PREFIXES.get(prefix))));
            }
        }
    }

    static Unit find(String symbol) throws BadValueException {
        Unit unit = UNITS.get(symbol);
        if (unit == null) {
            String hint = UNITS.keySet().stream()
                    .filter(symbol::equalsIgnoreCase)
                    .findFirst()
                    .map(known -> "; did you mean '" + known + "'?")
                    .orElse(
                            symbol.matches("(?i)rms|pk|peak")
                                    ? "; put it directly after the A or V, as in Vrms/krpm"
                                    : "");
            throw new BadValueException("'" + symbol + "' is not a known unit" + hint);
        }
        return unit;
    }
}
