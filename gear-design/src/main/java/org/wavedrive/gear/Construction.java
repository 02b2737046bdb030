package org.wavedrive.gear;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;

/**
 * The keys of {@code [gear]} that only the elastic mesh needs. D is the flexspline's bore. A default that is a share of D is
 * an assumed proportion; the presets of the published cases give each one's reason.
 */
public final class Construction {
    private static final Range SIZE = new Range(1e-6, 10);

    public static final Key<Double> CAM_DEFLECTION = length(
            "cam_deflection",
            "Makes the wave generator a cam in a flexible bearing, which lifts the major axis by this much.",
            "two discs");
    public static final Key<Double> BEARING_DIAMETER =
            length("bearing_diameter", "With a cam: the flexspline's bore, D.", "from `flex_shift`");
    public static final Key<Double> FLEX_SHIFT = Key.number(
                    "flex_shift", Dimension.NUMBER, new Range(-5, 20), "With a cam: the profile shift, in modules.")
            .orDerived("from `bearing_diameter`");
    public static final Key<Double> RIGID_SHIFT = Key.number(
                    "rigid_shift", Dimension.NUMBER, new Range(-5, 20), "With a cam: the circular spline's.")
            .orDerived("that which leaves no backlash on the major axis");
    public static final Key<Double> MESH_DEPTH = Key.number(
                    "mesh_depth",
                    Dimension.NUMBER,
                    new Range(0.2, 2),
                    "With a cam: the overlap of the teeth on the major axis, in modules.")
            .orElse(1.0);
    public static final Key<Double> SPACE_RATIO = Key.number(
                    "space_ratio",
                    Dimension.NUMBER,
                    new Range(0.3, 5),
                    "With a cam: a flex space over a flex tooth, on the rack's reference line.")
            .orElse(1.0);
    public static final Key<Double> THINNING = Key.number(
                    "thinning",
                    Dimension.LENGTH,
                    new Range(0, 0.01),
                    "The thickness allowance of both wheels together, across the flanks.")
            .orDerived("the minimum that lets perfect parts turn without preload");
    public static final Key<Double> FACE_WIDTH = length("face_width", "Of the teeth.", "0.2 D");
    public static final Key<Double> SHELL_LENGTH =
            length("shell_length", "Of the flexspline cup, from its bottom to its open end.", "D");
    public static final Key<Double> SHELL_THICKNESS =
            length("shell_thickness", "Of its wall and its bottom.", "`rim_thickness`");
    public static final Key<Double> HUB_DIAMETER = length("hub_diameter", "Where its bottom is clamped.", "0.5 D");
    public static final Key<Double> RIGID_RIM =
            length("rigid_rim", "The circular spline's thickness behind its teeth.", "0.125 D");
    public static final Key<Double> BEARING_WIDTH =
            length("bearing_width", "Of the bearing's outer ring, or of the discs.", "0.75 `face_width`");
    public static final Key<Double> RING_THICKNESS = length("ring_thickness", "Of that ring.", "0.02 D");
    public static final Key<Double> BALL_DIAMETER = length("ball_diameter", "Of the bearing's balls.", "0.09 D");
    public static final Key<Long> BALLS =
            Key.integer("balls", 8, 100, "Their number.").orElse(24L);
    public static final Key<Double> CAM_SUPPORT = stiffness(
            "cam_support", "Of the wave generator's shaft, across its axis.", "an overhung steel shaft of 0.15 D");
    public static final Key<Double> RIGID_SUPPORT = stiffness(
            "rigid_support",
            "Of the circular spline's seat, across the axis.",
            "a steel tube of length D and wall 0.05 D");
    public static final Key<Long> MODES = Key.integer("modes", 16, 256, "The highest Fourier mode of each part.")
            .orElse(64L);
    public static final Key<Long> STATIONS =
            Key.integer("stations", 2, 12, "Planes of contact across the face.").orElse(4L);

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

    private Construction() {}

    private static Key<Double> length(String name, String meaning, String rule) {
        return Key.number(name, Dimension.LENGTH, SIZE, meaning).orDerived(rule);
    }

    private static Key<Double> stiffness(String name, String meaning, String rule) {
        return Key.number(name, Dimension.LINEAR_STIFFNESS, new Range(100, 1e13), meaning)
                .orDerived(rule);
    }
}
