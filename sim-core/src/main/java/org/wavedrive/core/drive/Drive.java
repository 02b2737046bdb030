package org.wavedrive.core.drive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** A validated drive: an amplifier, a motor, a chain of stages, a load, sensors and a controller. */
public final class Drive {
    /** The newest value of {@link #FORMAT}. New drives should use it. */
    public static final long LATEST_FORMAT = 2;

    public static final Key<Long> FORMAT = Key.integer(
                    "format",
                    1,
                    LATEST_FORMAT,
                    "The version of the defaults. Format 2 derives a tighter following-error limit. Use it for new files.")
            .orElse(1L);
    public static final Key<String> NAME =
            Key.text("name", "The name of the drive, as shown in reports.").orElse("Drive");
    public static final Key<Section> MOTOR =
            Key.section("motor", "The motor.", MotorType.schemas()).required();
    public static final Key<Section> AMPLIFIER =
            Key.section("amplifier", "The power stage.", Amplifier.SCHEMA).required();
    public static final Key<List<Section>> STAGES = Key.sections(
            "stage", Stage.LIMIT, "The transmission stages, in order from the motor to the load.", StageType.schemas());
    public static final Key<Section> LOAD = optional(Load.SCHEMA, "The load that the last stage moves.");
    public static final Key<Section> BRAKE = Key.section(
                    "brake", "The holding brake on the motor's shaft.", Brake.SCHEMA)
            .orDerived("no brake");
    public static final Key<Section> SENSORS = optional(Sensors.SCHEMA, "The sensors that the controller reads.");
    public static final Key<Section> CONTROL =
            optional(Control.SCHEMA, "The controller's rates, gains, filters and limits.");
    public static final Key<Section> PROTECTION =
            optional(Protection.SCHEMA, "The thresholds of the controller's faults.");
    public static final Key<Section> HOMING = optional(Homing.SCHEMA, "The homing method and its velocities.");
    public static final Key<Section> COMPENSATION =
            optional(Compensation.SCHEMA, "The mechanical errors that the controller compensates.");
    public static final Key<Section> INITIAL = optional(Initial.SCHEMA, "The position at which a simulation starts.");
    public static final Key<Section> SIMULATION =
            optional(Solver.SCHEMA, "The time step and the random seed of the simulation.");

    public static final Schema SCHEMA = Schema.of(
            "drive",
            FORMAT,
            NAME,
            MOTOR,
            AMPLIFIER,
            STAGES,
            LOAD,
            BRAKE,
            SENSORS,
            CONTROL,
            PROTECTION,
            HOMING,
            COMPENSATION,
            INITIAL,
            SIMULATION);

    private final Section values;
    private final List<Link> links;

    /** Wraps values that have not been validated yet. */
    Drive(Section values) {
        this.values = values;
        List<Link> given = Link.chain(motorAxis(), values.get(STAGES));
        this.links = values.get(STAGES).stream().anyMatch(AssumedSprings::isNeeded)
                ? AssumedSprings.complete(new Drive(values, given))
                : given;
    }

    private Drive(Section values, List<Link> links) {
        this.values = values;
        this.links = links;
    }

    /**
     * Validates a section of {@link #SCHEMA} and returns the drive that it describes.
     *
     * @throws org.wavedrive.core.param.InvalidParametersException with every mistake that was found
     */
    public static Drive of(Section values) {
        DriveRules.check(values).throwIfAny();
        return new Drive(values);
    }

    /** Returns the mistakes in a section of {@link #SCHEMA}. */
    public static List<Problem> problems(Section values) {
        return DriveRules.check(values).list();
    }

    private static Key<Section> optional(Schema schema, String meaning) {
        return Key.section(schema.name(), meaning, schema).orElse(schema.empty());
    }

    /** Returns a copy with one value of one section changed, such as {@code with(LOAD, Load.MASS, 2.0)}. */
    public <T> Drive with(Key<Section> section, Key<T> key, T value) {
        return of(values.with(section, get(section).with(key, value)));
    }

    /** Returns a copy that takes its defaults from the given {@link #FORMAT}. */
    public Drive withFormat(long format) {
        // Format 1 is the default. Leaving it out keeps a drive equal to one that never had the key.
        return of(format == 1 ? values.without(FORMAT) : values.with(FORMAT, format));
    }

    /** Returns all values, as they were given. */
    public Section values() {
        return values;
    }

    /** Returns a top-level value of the drive, such as {@code get(MOTOR)}. */
    public <T> T get(Key<T> key) {
        return values.get(key);
    }

    /** Returns the physical parameters of the motor. */
    @Internal
    public MotorParameters motor() {
        return MotorType.parametersOf(get(MOTOR));
    }

    /** Returns the section of {@link Brake#SCHEMA}, if the drive has a brake. */
    public Optional<Section> brake() {
        return values.find(BRAKE);
    }

    /** Returns whether the stiffness of the stage at an index is assumed, because only its backlash was given. */
    public boolean isStiffnessAssumed(int stage) {
        return AssumedSprings.isNeeded(get(STAGES).get(stage));
    }

    /** Returns the stages, from the motor to the load. Their values include any assumed stiffness and damping. */
    public List<Link> links() {
        return links;
    }

    /** Returns the index in {@link #links()} of the stage with the given name. */
    public OptionalInt indexOf(String stageName) {
        return IntStream.range(0, links.size())
                .filter(i -> links.get(i).name().equals(stageName))
                .findFirst();
    }

    /** Returns the index in {@link #links()} of the stepping gear, if there is one. */
    public OptionalInt steppingIndex() {
        return IntStream.range(0, links.size())
                .filter(i -> links.get(i).stepping().isPresent())
                .findFirst();
    }

    /**
     * Returns whether the motor is rotary or linear. With a linear motor, every value that is documented in rad, N m or
     * kg m^2 at the motor is in m, N or kg.
     */
    public Axis motorAxis() {
        return values.has(MOTOR) ? motor().axis() : Axis.ROTARY;
    }

    /** Returns the sensor that measures the motor's position. */
    @Internal
    public Encoder encoder() {
        return Encoder.of(get(SENSORS), motorAxis());
    }

    /** Returns whether the output is rotary or linear. */
    public Axis axis() {
        return links.isEmpty() ? motorAxis() : links.get(links.size() - 1).output();
    }

    /** Returns the simulation's time step in s. */
    public double step() {
        return get(SIMULATION).get(Solver.STEP);
    }

    /**
     * Returns the inertia of one body in kg m^2 or kg. Body 0 is the motor's rotor with the first stage's input, body
     * {@code i} lies between stages {@code i - 1} and {@code i}, and the last is the load.
     */
    public double inertia(int body) {
        double before =
                body == 0 ? motor().inertia() : links.get(body - 1).values().get(Stage.OUTPUT_INERTIA);
        double after = body == links.size()
                ? get(LOAD).get(Load.MASS) + get(LOAD).get(Load.INERTIA)
                : links.get(body).values().get(Stage.INPUT_INERTIA);
        return before + after;
    }

    /** Returns a body's mean travel per radian of the motor. */
    public double meanSlope(int body) {
        return links.stream().limit(body).mapToDouble(Link::meanSlope).reduce(1, (a, b) -> a * b);
    }

    /** Returns the output's mean travel per radian of the motor, in rad or m. */
    public double meanSlope() {
        return meanSlope(links.size());
    }

    /** Returns a body's travel per radian of the motor while a stepping gear, if there is one, is in a move sector. */
    public double slope(int body) {
        return links.stream().limit(body).mapToDouble(Link::slope).reduce(1, (a, b) -> a * b);
    }

    /** Returns the motor's angle per step in rad, or 0 without a stepping gear. */
    public double anglePerStep() {
        OptionalInt gear = steppingIndex();
        return gear.isPresent() ? Math.PI / meanSlope(gear.getAsInt()) : 0;
    }

    /** Returns the output's travel per step in rad or m, or 0 without a stepping gear. */
    public double stepLength() {
        return anglePerStep() * meanSlope();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Drive drive && values.equals(drive.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
