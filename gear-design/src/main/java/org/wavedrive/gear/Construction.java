package org.wavedrive.gear;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;

/**
 * The keys of {@code [gear]} that only the elastic mesh uses. D is the bore of the flexspline. A default that is a
 * multiple of D is an assumed proportion; the presets of the published cases give the reason for each.
 */
public final class Construction {
    private static final Range SIZE = new Range(1e-6, 10);

    public static final Key<Double> CAM_DEFLECTION = length(
            "cam_deflection",
            "The radial deflection on the major axis. With this key, the wave generator is a cam in a flexible bearing.",
            "the wave generator has two discs");
    public static final Key<Double> BEARING_DIAMETER = length(
            "bearing_diameter",
            "Cam only: the outer diameter of the flexible bearing, which is the bore D of the flexspline.",
            "from `flex_shift`");
    public static final Key<Double> FLEX_SHIFT = Key.number(
                    "flex_shift",
                    Dimension.NUMBER,
                    new Range(-5, 20),
                    "Cam only: the profile shift coefficient of the flexspline.")
            .orDerived("from `bearing_diameter`");
    public static final Key<Double> RIGID_SHIFT = Key.number(
                    "rigid_shift",
                    Dimension.NUMBER,
                    new Range(-5, 20),
                    "Cam only: the profile shift coefficient of the circular spline.")
            .orDerived("the shift that leaves no backlash on the major axis");
    public static final Key<Double> MESH_DEPTH = Key.number(
                    "mesh_depth",
                    Dimension.NUMBER,
                    new Range(0.2, 2),
                    "Cam only: the depth of tooth engagement on the major axis, in modules.")
            .orElse(1.0);
    public static final Key<Double> SPACE_RATIO = Key.number(
                    "space_ratio",
                    Dimension.NUMBER,
                    new Range(0.3, 5),
                    "Cam only: the flexspline's space width divided by its tooth thickness, on the reference line of the rack.")
            .orElse(1.0);
    public static final Key<Double> THINNING = Key.number(
                    "thinning",
                    Dimension.LENGTH,
                    new Range(0, 0.01),
                    "The sum of the tooth thickness allowances of both splines, measured normal to the flanks.")
            .orDerived("the minimum that lets perfect parts turn without preload");
    public static final Key<Double> FACE_WIDTH = length("face_width", "The face width of the teeth.", "0.2 D");
    public static final Key<Double> SHELL_LENGTH =
            length("shell_length", "The length of the flexspline cup, from its diaphragm to its open end.", "D");
    public static final Key<Double> SHELL_THICKNESS =
            length("shell_thickness", "The thickness of the cup's wall and diaphragm.", "`rim_thickness`");
    public static final Key<Double> HUB_DIAMETER =
            length("hub_diameter", "The diameter of the hub that clamps the cup's diaphragm.", "0.5 D");
    public static final Key<Double> RIGID_RIM =
            length("rigid_rim", "The radial thickness of the circular spline behind its teeth.", "0.125 D");
    public static final Key<Double> BEARING_WIDTH = length(
            "bearing_width", "The width of the flexible bearing's outer ring, or of the discs.", "0.75 `face_width`");
    public static final Key<Double> RING_THICKNESS =
            length("ring_thickness", "The thickness of the flexible bearing's outer ring.", "0.02 D");
    public static final Key<Double> BALL_DIAMETER =
            length("ball_diameter", "The diameter of the balls in the wave generator bearing.", "0.09 D");
    public static final Key<Long> BALLS = Key.integer(
                    "balls", 8, 100, "Cam only: the number of balls in the flexible bearing.")
            .orElse(24L);
    public static final Key<Double> CAM_SUPPORT = stiffness(
            "cam_support",
            "The radial stiffness of the wave generator's shaft.",
            "an overhung steel shaft of diameter 0.15 D");
    public static final Key<Double> RIGID_SUPPORT = stiffness(
            "rigid_support",
            "The radial stiffness of the circular spline's mounting.",
            "a steel tube of length D and wall thickness 0.05 D");
    public static final Key<Long> MODES = Key.integer(
                    "modes",
                    16,
                    256,
                    "The highest Fourier mode in the model of each part. More modes are more accurate and slower.")
            .orElse(64L);
    public static final Key<Long> STATIONS = Key.integer(
                    "stations", 2, 12, "The number of planes across the face width in which tooth contact is computed.")
            .orElse(4L);

    public static final List<Key<?>> KEYS = List.of(
            CAM_DEFLECTION,
            BEARING_DIAMETER,
            FLEX_SHIFT,
            RIGID_SHIFT,
            MESH_DEPTH,
            SPACE_RATIO,
            THINNING,
            FACE_WIDTH,
            SHELL_LENGTH,
            SHELL_THICKNESS,
            HUB_DIAMETER,
            RIGID_RIM,
            BEARING_WIDTH,
            RING_THICKNESS,
            BALL_DIAMETER,
            BALLS,
            CAM_SUPPORT,
            RIGID_SUPPORT,
            MODES,
            STATIONS);

    /** The keys that describe a gear with a cam, and mean nothing for a gear with discs. */
    public static final List<Key<?>> CAM_KEYS =
            List.of(CAM_DEFLECTION, BEARING_DIAMETER, FLEX_SHIFT, RIGID_SHIFT, MESH_DEPTH, SPACE_RATIO, BALLS);

    private Construction() {}

    private static Key<Double> length(String name, String meaning, String rule) {
        return Key.number(name, Dimension.LENGTH, SIZE, meaning).orDerived(rule);
    }

    private static Key<Double> stiffness(String name, String meaning, String rule) {
        return Key.number(name, Dimension.LINEAR_STIFFNESS, new Range(100, 1e13), meaning)
                .orDerived(rule);
    }
}
