package org.wavedrive.config.toml;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.config.Source;

/**
 * Turns nearly valid TOML into valid TOML. It replaces typographic quotes and special spaces, and puts quotes around a
 * number with a decimal comma. Strings, comments and line numbers are not changed. It also enforces the limit on
 * nesting, because the parser would overflow its stack.
 */
final class TomlTidier {
    /** The maximum nesting depth of brackets, and the maximum number of parts in a dotted key. */
    static final int MAX_DEPTH = 16;

    private static final Pattern COMMA_NUMBER =
            Pattern.compile("[-+]?\\d+,\\d+(?:[eE][-+]?\\d+)?(?=[ \\t]*(?:[,}#\\n]|$))");
    private static final String DOUBLE_QUOTES = "“”„«»";
    private static final String SINGLE_QUOTES = "‘’‚";

    private final Source source;
    private final String text;
    private final StringBuilder out = new StringBuilder();
    private int at;
    private int depth;
    private int dots;
    private boolean afterEquals;

    private TomlTidier(Source source) {
        this.source = source;
        this.text = source.text();
    }

    static String tidy(Source source) throws BadInputException {
        TomlTidier tidier = new TomlTidier(source);
        while (tidier.at < tidier.text.length()) {
            tidier.next();
        }
        return tidier.out.toString();
    }

    private void next() throws BadInputException {
        char c = text.charAt(at);
        if (c == ' ' || c == '\t' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT) {
            out.append(Character.getType(c) == Character.FORMAT ? "" : " ");
            at++;
            return;
        }
        Matcher number = afterEquals ? COMMA_NUMBER.matcher(text).region(at, text.length()) : null;
        afterEquals = c == '=';
        if (number != null && number.lookingAt()) {
            out.append('"').append(number.group()).append('"');
            at = number.end();
        } else if (c == '#') {
            copyTo(endOfLine());
        } else if (c == '"' || c == '\'') {
            copyTo(endOfString(c));
        } else if (DOUBLE_QUOTES.indexOf(c) >= 0 || SINGLE_QUOTES.indexOf(c) >= 0) {
            straighten(DOUBLE_QUOTES.indexOf(c) >= 0 ? DOUBLE_QUOTES + '"' : SINGLE_QUOTES + '\'');
        } else {
            nest(c);
            out.append(c == '−' ? '-' : c);
            at++;
        }
    }

    private void nest(char c) throws BadInputException {
        depth = Math.max(0, depth + (c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0));
        dots = c == '.' ? dots + 1 : c == '=' || c == ',' || c == '\n' ? 0 : dots;
        if (depth > MAX_DEPTH || dots >= MAX_DEPTH) {
            int line = 1
                    + (int) text.substring(0, at)
                            .chars()
                            .filter(each -> each == '\n')
                            .count();
            throw new BadInputException(List.of(new Mistake(
                    source.name(),
                    line,
                    "this is nested deeper than the limit of " + MAX_DEPTH
                            + " levels; look for brackets that are not closed")));
        }
    }

    private int endOfLine() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private int endOfString(char quote) {
        String triple = String.valueOf(quote).repeat(3);
        String mark = text.startsWith(triple, at) ? triple : String.valueOf(quote);
        for (int i = at + mark.length(); i < text.length(); i++) {
            if (text.startsWith(mark, i)) {
                return i + mark.length();
            }
            if (text.charAt(i) == '\n' && mark.length() == 1) {
                return i;
            }
            if (text.charAt(i) == '\\' && quote == '"') {
                i++;
            }
        }
        return text.length();
    }

    private void straighten(String closers) {
        char straight = closers.charAt(closers.length() - 1);
        out.append(straight);
        for (at++; at < text.length() && text.charAt(at) != '\n'; at++) {
            if (closers.indexOf(text.charAt(at)) >= 0) {
                out.append(straight);
                at++;
                return;
            }
            out.append(text.charAt(at));
        }
    }

    private void copyTo(int end) {
        out.append(text, at, end);
        at = end;
    }
}
