package org.wavedrive.measurement.log;

/**
 * The CSV export of Beckhoff TwinCAT Scope. Each header row is one property of all variables, such as {@code Name} or
 * {@code Unit}. The name of the property stands above each time column.
 */
final class TwinCatScopeFormat implements DelimitedFormat {
    @Override
    public String name() {
        return "TwinCAT Scope CSV";
    }

    @Override
    public boolean recognises(TableLayout layout) {
        return layout.setting("SymbolName").isPresent()
                && layout.setting("Name").isPresent();
    }

    @Override
    public TableHeader header(String file, TableLayout layout) {
        return TableHeader.of(layout.settingByColumn("Name", "time"), layout.settingByColumn("Unit", timeUnit(layout)));
    }

    /** The rows may be stamped with Windows file times, which have 18 digits and count in steps of 100 ns. */
    private static String timeUnit(TableLayout layout) {
        return layout.setting("Starttime of export").isPresent()
                        && layout.rows().get(0).get(0).matches("1\\d{17}")
                ? "100 ns"
                : "";
    }
}
