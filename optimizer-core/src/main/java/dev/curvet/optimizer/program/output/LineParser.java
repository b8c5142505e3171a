package dev.curvet.optimizer.program.output;

import dev.curvet.optimizer.text.DecimalMark;
import dev.curvet.optimizer.text.Numerals;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of one line with their labels. Any word that is no label, unit or type's name makes it unreadable. */
final class LineParser {
    /** One number with a decimal comma or with separated thousands, which may as well be a list. */
    private static final Pattern ONE_OR_SEVERAL =
            Pattern.compile("(?<!,)[+-]?(\\d*+,\\d++|\\d{1,3}(,\\d{3}){1,9}(\\.\\d*+)?|\\d{1,3}(\\.\\d{3}){1,9},\\d++)"
                    + "([eEdD][+-]?\\d++)?(?=,?([\\h;)%]|$))");

    private static final String END = "(?=[\\h,;)\\]}]|$)";
    private static final String NO_LABEL = "(?!\\h*[=:])";

    /** Fortran leaves no space before a minus sign that fills its field. */
    private static final Pattern AFTER_NUMERAL =
            Pattern.compile(END + "|%|(?<=[.]\\d{1,40}|[ED][+-]\\d\\d)-\\d*\\.\\d");

    private static final Pattern TOKEN = Pattern.compile("([^\\h,;()\\[\\]{}=:]++(?:\\(ind\\))?)" + END + NO_LABEL);
    private static final Pattern UNDEFINED = Pattern.compile("None|nothing|missing|\\*++");
    private static final Pattern ELLIPSIS = Pattern.compile("\\.\\.\\.|[\u2026\u22ee]");

    private static final String SYMBOL =
            "(?:[yzafpnu\u00b5\u03bcmcdhkMGT]?(?:m|g|s|A|K|mol|Hz|Nm?|Pa|J|W|Wh|Ah|C|V|F|S|T|H"
                    + "|[lLM]|eV|bar|rad|[Oo]hms?|[\u03a9\u2126]|cal|t|B)|dB[mAi]?|deg[CF]?|\u00b0[CF]?|min|h|sec|rpm|psi|ksi|lbf?|lbs"
                    + "|in|ft|atm|pp[mb]|[\u00c5\u212b]|USD|EUR|[$\u20ac%])(?:\\^?-?\\d|[\u00b2\u00b3])?";
    private static final String SYMBOLS = "(?:1?/)?" + SYMBOL + "(?:[/*\u00b7.]" + SYMBOL + "){0,3}";
    private static final Pattern UNIT =
            Pattern.compile("(%|\\h++(?:" + SYMBOLS + "|\\[" + SYMBOLS + "]|\\(" + SYMBOLS + "\\)))" + END + NO_LABEL);

    private static final String BRACKETED =
            "\\((?:[^()=]|\\([^()=]*+\\)){0,80}\\)|\\[[^\\[\\]=]{0,80}]|\\{[^{}=:]{0,80}}";
    private static final String WORD = "[\\p{L}_](?:[^\\h,;=:()\\[\\]{}]++|::|" + BRACKETED + "){0,9}+";
    private static final Pattern LABEL =
            Pattern.compile(":?(" + WORD + "(?:\\h" + WORD + "){0,5}+(?:\\h(?:" + BRACKETED + "))?)\\h*+(=>|=|:)");
    private static final Pattern STRING =
            Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.){0,999}+\"|'[^']*+')(\\h*+(?:=>|=|:))?");

    /** What stands before the brackets of an array, a typed number or a named tuple. */
    private static final Pattern TYPE = Pattern.compile(
            "(?:(?:np|numpy)\\.\\w+|[aA]rray|matrix|tensor|Decimal|c|list|Any|Real|adjoint|transpose|Union\\{[^{}]*}"
                    + "|(?:Big)?(?:Float|Int)\\d*|(?:Ordered)?Dict(?:\\{[^{}]*})?)(?=[(\\[])|\\w+(?=\\(\\w+=)");

    private static final Pattern TYPE_ARGUMENT =
            Pattern.compile("(?:dtype|device|requires_grad|weak_type|grad_fn|shape)=(?:\\([^()]*\\)|[^,)]+)(?=[,)])");

    private final String text;
    private final Matcher matcher;
    private final List<PrintedNumber> numbers = new ArrayList<>();
    private final Deque<Bracket> open = new ArrayDeque<>();
    private String label = "";
    private boolean wordy;
    private int position;

    private record Bracket(char closer, String label) {}

    private LineParser(String text) {
        this.text = text;
        this.matcher = Numerals.DIGITS.matcher(text).useTransparentBounds(true);
    }

    static Statement parse(String line) {
        try {
            return new LineParser(line).statement();
        } catch (UnreadableException e) {
            return Statement.unreadable(line, e);
        }
    }

    /** Reads a line as NOMAD does, where a column that is no number is undefined. */
    static Statement columns(String line) {
        List<PrintedNumber> columns = Arrays.stream(line.strip().split("\\h+"))
                .map(word -> new PrintedNumber("", word, Numerals.read(word).orElse(Double.NaN), ""))
                .toList();
        return new Statement(line, columns, Statement.Form.PLAIN, null);
    }

    private Statement statement() throws UnreadableException {
        while (position < text.length()) {
            if (!(punctuation() || plainNumeral() || numeral() || word() || string() || label() || take(TYPE))) {
                String rest = text.substring(position).split("\\h", 2)[0];
                throw UnreadableException.absent(Tail.quoted(rest) + " is not a number"
                        + (rest.equals(text.strip()) ? "" : ", in " + Tail.quoted(text.strip())));
            }
        }
        if (numbers.isEmpty() || !open.isEmpty()) {
            throw UnreadableException.absent(
                    Tail.quoted(text.strip()) + (numbers.isEmpty() ? " holds no number" : " leaves a bracket open"));
        }
        return new Statement(text, numbers, wordy ? Statement.Form.WORDY : Statement.Form.PLAIN, null);
    }

    private void add(String numeral, double value, String unit) {
        numbers.add(new PrintedNumber(
                label,
                numeral,
                value,
                unit,
                open.isEmpty() ? "" : open.element().label()));
    }

    private boolean punctuation() throws UnreadableException {
        char next = text.charAt(position);
        int kind = "([{".indexOf(next);
        if (kind >= 0) {
            open.push(new Bracket(")]}".charAt(kind), label));
        } else if (!open.isEmpty() && next == open.element().closer()) {
            label = open.pop().label();
        } else if (next == ',') {
            if (text.startsWith(",,", position)) {
                throw UnreadableException.absent("a number is missing between the commas of " + Tail.quoted(text));
            }
            requireOneReading(position == 0 || text.charAt(position - 1) == ' ');
        } else if (next != ';' && !isBar() && !Character.isWhitespace(next) && !Character.isSpaceChar(next)) {
            return false;
        }
        position++;
        return true;
    }

    /** A bar between blanks separates labelled numbers. Between bare ones it more likely rules a log's table. */
    private boolean isBar() {
        return text.startsWith(" | ", position - 1) && !label.isEmpty();
    }

    /** Between square or curly brackets a comma separates, as in JSON. */
    private void requireOneReading(boolean beginsWord) throws UnreadableException {
        if (beginsWord && (open.isEmpty() || open.element().closer() == ')') && comesNext(ONE_OR_SEVERAL, position)) {
            throw UnreadableException.ambiguous(
                    Tail.quoted(matcher.group()) + " may be one number or several",
                    "Print decimal points, as with LC_ALL=C, and put spaces between numbers.");
        }
    }

    /** Nearly every number is plain, with only a space between it and the next, and is spared the patterns. */
    private boolean plainNumeral() {
        int end = position;
        while (end < text.length() && "0123456789.+-eE".indexOf(text.charAt(end)) >= 0) {
            end++;
        }
        int gap = text.startsWith(", ", end) ? end + 1 : end;
        int next = gap;
        while (text.startsWith(" ", next)) {
            next++;
        }
        boolean alone = next == text.length() || (next > gap && "0123456789-".indexOf(text.charAt(next)) >= 0);
        String numeral = text.substring(position, end);
        OptionalDouble value = alone ? DecimalMark.POINT.read(numeral) : OptionalDouble.empty();
        if (value.isPresent()) {
            add(numeral, value.getAsDouble(), "");
            position = next;
        }
        return value.isPresent();
    }

    private boolean numeral() throws UnreadableException {
        if (!comesNext(Numerals.DIGITS, position)) {
            return false;
        }
        String numeral = matcher.group();
        double value = Numerals.valueOf(matcher);
        int end = matcher.end();
        requireOneReading(!text.startsWith(" ", end));
        if (!comesNext(AFTER_NUMERAL, end)) {
            return false;
        }
        position = end;
        String unit = take(UNIT) ? matcher.group().strip() : "";
        wordy |= !unit.isEmpty();
        add(numeral, value, unit);
        return true;
    }

    private boolean word() throws UnreadableException {
        if (!comesNext(TOKEN, position)) {
            return false;
        }
        String word = matcher.group(1);
        if (ELLIPSIS.matcher(word).matches() && !numbers.isEmpty() && !open.isEmpty()) {
            throw shortened();
        }
        OptionalDouble value = UNDEFINED.matcher(word).matches() ? OptionalDouble.of(Double.NaN) : Numerals.read(word);
        if (value.isPresent()) {
            add(word, value.getAsDouble(), "");
        } else if (!isInField() || !word.matches("[tT]rue|[fF]alse")) {
            return false;
        }
        position = matcher.end();
        return true;
    }

    static UnreadableException shortened() {
        return UnreadableException.ambiguous(
                "it left out the middle of an array", "Print all of it, as with print(*array) in Python.");
    }

    /** A string is a label, as in 'sag': 2 and [('sag', 2)], or a number, or a field that is of no use here. */
    private boolean string() {
        if (!comesNext(STRING, position) || (open.isEmpty() && !matcher.group().endsWith("=>"))) {
            return false;
        }
        boolean beginsPair =
                open.size() > 1 && text.startsWith("(", position - 1) && text.startsWith(", ", matcher.end());
        String content = matcher.group(1).substring(1, matcher.group(1).length() - 1);
        OptionalDouble value = Numerals.read(content);
        if (matcher.group(2) != null || (beginsPair && value.isEmpty())) {
            label = content;
        } else if (value.isPresent()) {
            add(content, value.getAsDouble(), "");
        } else if (!isInField()) {
            return false;
        }
        wordy = true;
        position = matcher.end();
        return true;
    }

    private boolean isInField() {
        return !open.isEmpty() && !label.isEmpty();
    }

    private boolean label() {
        if (!open.isEmpty() && open.element().closer() == ')' && take(TYPE_ARGUMENT)) {
            return true;
        }
        if (!take(LABEL)) {
            return false;
        }
        label = matcher.group(1);
        wordy |= !matcher.group(2).equals("=") || label.contains(" ");
        return true;
    }

    private boolean comesNext(Pattern pattern, int at) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    private boolean take(Pattern pattern) {
        boolean found = comesNext(pattern, position);
        position = found ? matcher.end() : position;
        return found;
    }
}
