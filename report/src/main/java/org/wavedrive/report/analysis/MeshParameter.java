package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.DEG;
import static org.wavedrive.report.analysis.Units.MM;
import static org.wavedrive.report.analysis.Units.PLAIN;
import static org.wavedrive.report.analysis.Units.UM;

import java.util.Map;
import java.util.Objects;
import org.wavedrive.core.param.Key;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;
import org.wavedrive.gear.mesh.Variant;
import org.wavedrive.measurement.unit.Display;

/** How the reports of the elastic mesh label a parameter of the gear, and show its values. */
record MeshParameter(String label, Display unit) {
    private static final Display N_PER_UM = new Display("N/um", 1e6, 0);

    private static final Map<String, MeshParameter> BY_KEY = Map.ofEntries(
            entry(Construction.CAM_DEFLECTION, "Radial deflection by the cam", MM),
            entry(Construction.BEARING_DIAMETER, "Flexspline bore, D", MM),
            entry(Construction.FLEX_SHIFT, "Profile shift of the flexspline", PLAIN),
            entry(Construction.RIGID_SHIFT, "Profile shift of the circular spline", PLAIN),
            entry(Construction.MESH_DEPTH, "Engagement depth, in modules", PLAIN),
            entry(Construction.SPACE_RATIO, "Space width / tooth thickness", PLAIN),
            entry(Construction.THINNING, "Tooth thickness allowance", UM),
            entry(Construction.FACE_WIDTH, "Face width", MM),
            entry(Construction.SHELL_LENGTH, "Cup length", MM),
            entry(Construction.SHELL_THICKNESS, "Cup wall thickness", MM),
            entry(Construction.HUB_DIAMETER, "Hub diameter", MM),
            entry(Construction.RIGID_RIM, "Circular spline rim thickness", MM),
            entry(Construction.BEARING_WIDTH, "Bearing width", MM),
            entry(Construction.RING_THICKNESS, "Bearing ring thickness", MM),
            entry(Construction.BALL_DIAMETER, "Ball diameter", MM),
            entry(Construction.BALLS, "Number of balls", PLAIN),
            entry(Construction.CAM_SUPPORT, "Wave generator support stiffness", N_PER_UM),
            entry(Construction.RIGID_SUPPORT, "Circular spline support stiffness", N_PER_UM),
            entry(Construction.MODES, "Highest Fourier mode", PLAIN),
            entry(Construction.STATIONS, "Contact planes across the face", PLAIN),
            entry(Gear.FLEX_TEETH, "Teeth on the flexspline", PLAIN),
            entry(Gear.RIGID_TEETH, "Teeth on the circular spline", PLAIN),
            entry(Gear.MODULE, "Module", MM),
            entry(Gear.RIM_THICKNESS, "Flexspline rim thickness", MM),
            entry(Gear.DEFLECTION_FACTOR, "Deflection factor", PLAIN),
            entry(Gear.PRESSURE_ANGLE, "Pressure angle", DEG),
            entry(Tolerances.GRADE, "Tolerance grade (0: perfect parts)", PLAIN),
            Map.entry(Variant.RATIO, new MeshParameter("Ratio", PLAIN)));

    private static Map.Entry<String, MeshParameter> entry(Key<?> key, String label, Display unit) {
        return Map.entry(key.name(), new MeshParameter(label, unit));
    }

    /** Returns the parameter for the name of a key in the gear file, or for {@link Variant#RATIO}. */
    static MeshParameter of(String key) {
        return Objects.requireNonNull(BY_KEY.get(key), key);
    }

    /** Returns an SI value as a dimension of the gear: a length to a micrometre, and any other value to four digits. */
    String exact(double value) {
        return unit.equals(MM) ? GearText.dimension(value) : unit.text(value, 4);
    }

    /** Returns an SI value to three digits, as is enough for a point of a sweep. */
    String rounded(double value) {
        return unit.text(value, 3);
    }
}
