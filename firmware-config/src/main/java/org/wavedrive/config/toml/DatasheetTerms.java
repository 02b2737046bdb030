package org.wavedrive.config.toml;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says what to do with a line of a datasheet that was typed as a key, but has another name or is not needed. */
final class DatasheetTerms {
    /**
     * The advice for some names.
     *
     * @param beside the advice applies in a section that has this key
     * @param names a regular expression
     */
    private record Term(String beside, String names, String advice) {}

    private static final List<Term> TERMS = List.of(
            renamed("speed_constant", "kv|velocity_constant"),
            renamed("torque_constant", "kt"),
            renamed("back_emf_constant", "ke|voltage_constant|b?emf_constant"),
            renamed("terminal_resistance", "(line|line_to_line|phase_to_phase)_resistance"),
            renamed("terminal_inductance", "(line|line_to_line|phase_to_phase)_inductance"),
            renamed("rated_torque", "(nominal|continuous)_torque"),
            renamed("rated_current", "(nominal|continuous)_current"),
            renamed("ratio", "reduction|(gear|reduction)_ratio|i"),
            new Term("rated_current", "(rated|nominal)_voltage", "give the voltage that you use as amplifier.supply"),
            new Term(
                    "rated_current",
                    "(peak|max)_(current|torque|force)",
                    "the amplifier limits the peak, so give the peak current as amplifier.current_limit"),
            new Term(
                    "rated_current",
                    "(rated|nominal|no_load)_speed|(rated_)?power|stall_(torque|current)|(electrical|mechanical)_time_constant",
                    "it follows from the winding and the supply, so leave it out"));

    private DatasheetTerms() {}

    private static Term renamed(String key, String names) {
        return new Term(key, names, "did you mean '" + key + "'?");
    }

    /** Returns the end of the message about an unknown key, if its name is a usual term of a datasheet. */
    static Optional<String> advice(String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
        return TERMS.stream()
                .filter(term -> typed.matches(term.names()) && known.contains(term.beside()))
                .map(Term::advice)
                .findFirst();
    }
}
