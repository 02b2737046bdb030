package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.BadFileException;

/**
 * The user's choice among the tables of one file: its sheets, variables, tests or segments. A file with several tables is
 * never read without a choice. A choice within a choice follows a colon, as in {@code Sheet1:2}. For one thread.
 */
final class TableChoice {
    /** The choice that joins tables which have the same columns. */
    static final String ALL = "all";

    /** The maximum number of tables that a message lists. */
    static final int MAX_LISTED = 12;

    /**
     * One of the tables that the user can choose.
     *
     * @param name empty if the table is known only by its number
     * @param content a few words by which the user can recognise it
     * @param aliases further names by which the user may choose it
     */
    record Entry(String name, String content, List<String> aliases) {
        Entry(String name, String content) {
            this(name, content, List.of());
        }
    }

    private final String file;
    private final Optional<String> given;
    private final List<String> notes = new ArrayList<>();
    private String remaining;
    private String chosen = "";

    /** A name that matched where there was nothing to choose. It may still decide a later choice. */
    private String spareName = "";

    TableChoice(String file, Optional<String> given) {
        this.file = file;
        this.given = given;
        remaining = given.orElse("").strip();
    }

    boolean isGiven() {
        return !remaining.isEmpty();
    }

    boolean isAll() {
        return remaining.equalsIgnoreCase(ALL);
    }

    boolean isNumber(int number) {
        return remaining.equals(Integer.toString(number));
    }

    /**
     * Returns the index of the chosen table, or of the only one.
     *
     * @param kind what the tables are, in the plural
     * @param joinable whether a message should offer {@link #ALL}. The caller handles that choice.
     */
    int among(String kind, List<Entry> tables, boolean joinable) throws BadFileException {
        for (String part : List.of(isGiven() ? remaining : spareName, remaining.replaceFirst(":[^:]*$", ""))) {
            int index = indexOf(part, tables);
            if (index >= 0) {
                chosen += part + ":";
                spareName = tables.size() == 1 ? part : "";
                remaining = remaining.substring(Math.min(part.length() + 1, remaining.length()));
                if (tables.size() > 1) {
                    notes.add("The file has " + tables.size() + " " + kind + ". Only this one is read: "
                            + describe(index, tables) + ".");
                }
                return index;
            }
        }
        if (tables.size() == 1) {
            return 0;
        }
        throw refusal(tables.size() + " " + kind, tables, joinable);
    }

    private static int indexOf(String wanted, List<Entry> tables) {
        List<String> names = tables.stream().map(Entry::name).toList();
        IntStream numbered = IntStream.range(0, tables.size())
                .filter(i -> tables.size() > 1 && wanted.equals(Integer.toString(i + 1)));
        IntStream named = IntStream.range(0, tables.size())
                .filter(i -> names.get(i).equalsIgnoreCase(wanted)
                        || tables.get(i).aliases().contains(wanted));
        return wanted.isEmpty()
                ? -1
                : names.contains(wanted)
                        ? names.indexOf(wanted)
                        : IntStream.concat(named, numbered).findFirst().orElse(-1);
    }

    /** Returns the error that lists the tables and asks for a choice. The content is what the file has, such as "2 sheets". */
    BadFileException refusal(String content, List<Entry> tables, boolean joinable) {
        String list = IntStream.range(0, Math.min(tables.size(), MAX_LISTED))
                .mapToObj(index -> describe(index, tables))
                .collect(Collectors.joining(", ", "", tables.size() > MAX_LISTED ? " and more" : ""));
        return new BadFileException(
                file,
                0,
                Phrase.of(
                        isGiven() ? Phrase.of(LogOption.TABLE.with(given.orElseThrow()), " cannot be read; ") : "",
                        "the file has " + content + ": " + list + "; choose one, as in ",
                        LogOption.TABLE.with(chosen + "1"),
                        joinable ? Phrase.of(", join them with ", LogOption.TABLE.with(chosen + ALL)) : "",
                        ", or save it as a file of its own"));
    }

    private static String describe(int index, List<Entry> tables) {
        Entry table = tables.get(index);
        return (index + 1) + " = " + (table.name().isEmpty() ? "" : Cells.brief(table.name()) + " ") + "("
                + table.content() + ")";
    }

    /** Records that a reader has followed the choice by itself, and the sentence that tells the user so. */
    void followed(String note) {
        remaining = "";
        notes.add(note);
    }

    /**
     * Returns the sentences that say what was chosen. Call this after the file has been read.
     *
     * @throws BadFileException if the user has asked for a table that the file does not have
     */
    List<String> finish() throws BadFileException {
        if (isGiven() && !isAll() && !isNumber(1)) {
            throw new BadFileException(
                    file,
                    0,
                    Phrase.of(
                            LogOption.TABLE.with(given.orElseThrow()),
                            " cannot be read; there is only one table, so leave this option out"));
        }
        return notes;
    }
}
