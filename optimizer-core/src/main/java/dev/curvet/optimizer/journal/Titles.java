package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.regex.Pattern.CASE_INSENSITIVE;

import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a journal's title, whatever separators and quotes another program has put around its settings. */
final class Titles {
    private static final Pattern MARK = Pattern.compile(Header.MARK + "\"*(.?)", CASE_INSENSITIVE);
    private static final String DIGITS = "\\d+\\b";

    private Titles() {}

    static boolean isTitle(String line) {
        return line.indexOf('#') >= 0 && MARK.matcher(line).find();
    }

    /** Returns the separator that follows the title's first cell. */
    static char separator(String title) {
        Matcher mark = MARK.matcher(title);
        boolean known = mark.find() && !mark.group(1).isEmpty() && Columns.SEPARATORS.contains(mark.group(1));
        return known ? mark.group(1).charAt(0) : ',';
    }

    /** Refuses a title whose version is legible but unknown, since its rows may mean something else. */
    static void requireKnownVersion(String title) throws FormatException {
        Matcher version =
                Pattern.compile("version=(" + DIGITS + ")", CASE_INSENSITIVE).matcher(title);
        if (version.find()) {
            Header.version(version.group(1));
        }
    }

    static Header parse(String title) throws FormatException {
        int variables = Header.count(setting(title, "variables", "\\d{1,5}\\b"));
        String label = decode(setting(title, "label", "[^,;\t|\"]*").stripTrailing());
        int version = Header.version(setting(title, "version", DIGITS));
        if (version == 1) {
            return Header.scalar(variables, label);
        }
        RunKind kind = RunKind.named(setting(title, "kind", "\\w+"), version);
        return Header.of(version, variables, label, kind, Header.count(setting(title, "constraints", DIGITS)));
    }

    private static String setting(String title, String name, String form) throws FormatException {
        Matcher setting =
                Pattern.compile(name + "=(" + form + ")", CASE_INSENSITIVE).matcher(title);
        if (!setting.find()) {
            throw new FormatException("the title has no valid " + name);
        }
        return setting.group(1);
    }

    private static String decode(String label) throws FormatException {
        try {
            return URLDecoder.decode(label, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new FormatException("the title has no valid label");
        }
    }
}
