package dev.curvet.optimizer.text;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON in ASCII. A value is a map, a list, an array of doubles or of such arrays, a number, a boolean or null;
 * anything else is written as its text. Numbers read back exactly, and one that is not finite is null.
 */
public final class Json {
    private static final String INDENT = "  ";

    /** No key holds this, so its first place in a line is the key's end. */
    private static final String AFTER_KEY = "\": ";

    private Json() {}

    /** Returns an object with each member on a line of its own. */
    public static String document(Map<String, ?> members) {
        return enclose(members.entrySet().stream().map(Json::member).toList());
    }

    /** Returns a {@link #document} with some members replaced in their places, and the others of them added last. */
    public static String amend(String document, Map<String, ?> members) {
        Map<String, String> lines = new LinkedHashMap<>();
        document.lines()
                .filter(line -> line.startsWith(INDENT))
                .map(line -> line.substring(INDENT.length(), line.length() - (line.endsWith(",") ? 1 : 0)))
                .forEach(line -> lines.put(keyOf(line), line));
        members.entrySet().stream().map(Json::member).forEach(line -> lines.put(keyOf(line), line));
        return enclose(lines.values());
    }

    private static String keyOf(String member) {
        return member.substring(0, member.indexOf(AFTER_KEY));
    }

    private static String enclose(Collection<String> members) {
        return members.stream().map(member -> INDENT + member).collect(joining(",\n", "{\n", "\n}\n"));
    }

    private static String member(Map.Entry<?, ?> member) {
        return quoted(member.getKey().toString()) + ": " + value(member.getValue());
    }

    private static String value(@Nullable Object value) {
        if (value instanceof double[] vector) {
            return value(Arrays.stream(vector).boxed().toList());
        }
        if (value instanceof double[][] matrix) {
            return value(List.of(matrix));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Json::value).collect(joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream().map(Json::member).collect(joining(", ", "{", "}"));
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
        }
        return value == null || value instanceof Boolean ? String.valueOf(value) : quoted(value.toString());
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int k = 0; k < text.length(); k++) {
            char letter = text.charAt(k);
            if (letter == '"' || letter == '\\') {
                quoted.append('\\').append(letter);
            } else if (letter < ' ' || letter > '~') {
                quoted.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(letter));
            } else {
                quoted.append(letter);
            }
        }
        return quoted.append('"').toString();
    }
}
