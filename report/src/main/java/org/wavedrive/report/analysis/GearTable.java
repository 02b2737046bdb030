package org.wavedrive.report.analysis;

import java.util.function.DoubleFunction;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.gear.DesignAnalysis;

/** A table of single values in a gear report. Each row shows a rounded value, and writes the exact SI value to a JSON field. */
final class GearTable {
    private final Report.Group group;

    GearTable(Report report, String title) {
        group = report.group(title);
    }

    GearTable text(String field, String label, double value, DoubleFunction<String> format) {
        group.add(field, label, value, format.apply(value));
        return this;
    }

    /** Adds a value in a unit, to a number of significant digits. */
    GearTable value(String field, String label, double value, Display unit, int digits) {
        return text(field, label, value, number -> Units.text(number, unit, digits));
    }

    GearTable count(String field, String label, long count) {
        group.add(field, label, count, Long.toString(count));
        return this;
    }

    GearTable dimension(String field, String label, double length) {
        return text(field, label, length, GearText::dimension);
    }

    GearTable coefficient(String field, String label, double value) {
        return text(field, label, value, GearText::coefficient);
    }

    GearTable error(String field, String label, double angle) {
        return text(field, label, angle, GearText::error);
    }

    /** Adds the dimensions of a set of teeth, in JSON fields that start with a prefix. */
    GearTable teeth(String prefix, DesignAnalysis.Teeth teeth) {
        return dimension(prefix + "_tip_diameter", "Tip diameter", teeth.tipDiameter())
                .dimension(prefix + "_root_diameter", "Root diameter", teeth.rootDiameter())
                .dimension(
                        prefix + "_size_over_pins",
                        teeth.external() ? "Size over pins" : "Size between pins",
                        teeth.sizeOverPins());
    }

    void end() {
        group.end();
    }
}
