package org.wavedrive.tuning.loop;

import java.util.Locale;
import java.util.SplittableRandom;

/** Writes the drive file of a random axis. All ranges are assumed, to span what catalogues offer from 30 mNm to 3 Nm. */
final class RandomAxis {
    enum Kind {
        GEARED,
        BELT,
        VERTICAL,
        SELF_LOCKING,
        COARSE_ENCODER
    }

    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder("format = 2\n");
    private final double torque;
    private final double inertia;

    private RandomAxis(long seed) {
        random = new SplittableRandom(seed);
        torque = between(0.03, 3);
        inertia = 8e-5 * Math.pow(torque, 1.1) * between(0.6, 3);
    }

    static Kind kind(long seed) {
        return Kind.values()[(int) (seed % Kind.values().length)];
    }

    static String text(long seed) {
        RandomAxis axis = new RandomAxis(seed);
        axis.write(kind(seed));
        return axis.text.toString();
    }

    /** Draws a value whose logarithm is uniform. */
    private double between(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private void add(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private void write(Kind kind) {
        motor(kind == Kind.BELT || kind == Kind.VERTICAL);
        switch (kind) {
            case GEARED -> gearbox(between(0.65, 0.95), between(0.3, 8), 0);
            case COARSE_ENCODER -> gearbox(between(0.65, 0.9), between(0.1, 3), 0);
            case SELF_LOCKING -> gearbox(between(0.3, 0.49), between(0.02, 0.7), between(0.03, 0.2));
            case BELT -> linear("belt", between(0.03, 0.15), between(1, 15), between(12, 70), 0);
            case VERTICAL ->
                linear("screw", between(0.004, 0.02), between(0.3, 5), between(50, 300), between(0.2, 0.7));
        }
        add(
                "[sensors]\nencoder_counts = %d",
                Math.round(kind == Kind.COARSE_ENCODER ? between(48, 512) : between(2000, 131072)));
    }

    private void motor(boolean threePhase) {
        double supply = torque < 0.3 ? 24 : 48;
        double voltage = threePhase ? supply / Math.sqrt(3) : supply;
        double constant = (threePhase ? 1.5 : 1) * voltage / between(300, 800);
        double limit = 3 * torque / constant;
        double resistance = voltage / limit / between(1.5, 6);
        add(threePhase ? "[motor]\ntype = \"pmsm\"\npole_pairs = 4" : "[motor]\ntype = \"dc\"");
        add("resistance = \"%.4g ohm\"\ninductance = \"%.4g H\"", resistance, resistance * between(2e-4, 3e-3));
        add("torque_constant = \"%.4g Nm/A\"\ninertia = \"%.4g kg*m^2\"", constant, inertia);
        add("coulomb_friction = \"%.4g Nm\"", torque * between(0.01, 0.06));
        add("[amplifier]\nsupply = \"%.0f V\"\ncurrent_limit = \"%.4g A\"", supply, limit);
    }

    private void gearbox(double efficiency, double inertiaRatio, double weight) {
        double ratio = between(10, 120);
        double load = inertiaRatio * inertia * ratio * ratio;
        add("[[stage]]\ntype = \"gearbox\"\nratio = %.4g\nefficiency = %.3f", ratio, efficiency);
        add("backlash = \"%.3g arcmin\"", between(3, 60));
        spring(load, between(20, 150), "Nm/rad", "Nm*s/rad");
        add("[load]\ninertia = \"%.4g kg*m^2\"", load);
        friction(torque * ratio * efficiency, "Nm");
        add("bias = \"%.4g Nm\"", -weight * torque * ratio);
    }

    /** A weight is a fraction of the rated force. It sets the mass, and the screw then makes up the inertia ratio. */
    private void linear(String type, double lead, double inertiaRatio, double hertz, double weight) {
        double radius = lead / (2 * Math.PI);
        double mass = weight > 0 ? weight * torque / radius / 9.81 : inertiaRatio * inertia / (radius * radius);
        add(
                "[[stage]]\ntype = \"%s\"\n%s = \"%.4g m\"\nefficiency = %.3f",
                type, weight > 0 ? "lead" : "pitch_diameter", weight > 0 ? lead : 2 * radius, between(0.88, 0.98));
        add("input_inertia = \"%.4g kg*m^2\"", (weight > 0 ? inertiaRatio : 0.1) * inertia);
        spring(mass, hertz, "N/m", "N*s/m");
        add("[load]\nmass = \"%.4g kg\"\nbias = \"%.4g N\"", mass, weight > 0 ? -9.81 * mass : 0.0);
        friction(torque / radius, "N");
    }

    /** The load rings at a frequency in Hz, with 1 to 8 % of critical damping. */
    private void spring(double load, double hertz, String stiffness, String damping) {
        double omega = 2 * Math.PI * hertz;
        add("stiffness = \"%.4g %s\"", load * omega * omega, stiffness);
        add("damping = \"%.4g %s\"", 2 * between(0.01, 0.08) * load * omega, damping);
    }

    private void friction(double rated, String unit) {
        double coulomb = rated * between(0.01, 0.15);
        add(
                "coulomb_friction = \"%.4g %s\"\nstatic_friction = \"%.4g %s\"",
                coulomb, unit, coulomb * between(1.01, 1.4), unit);
    }
}
