package java.util.regex;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

public final class Pattern implements Serializable {
    public static final int CASE_INSENSITIVE = 2;
    public static final int COMMENTS = 4;
    public static final int MULTILINE = 8;
    public static final int LITERAL = 16;
    public static final int DOTALL = 32;
    public static final int UNICODE_CASE = 64;

    /** String.split and its like tend to ask for the same pattern again and again. */
    private static Pattern latest;

    final Node start;

    /** By group number, with null for a group without a name. */
    final List<String> groupNames = new ArrayList<>();

    private final String regex;
    private final int flags;

    private Pattern(String regex, int flags) {
        this.regex = regex;
        this.flags = flags;
        start =
                new Parser((flags & LITERAL) != 0 ? quote(regex) : regex, flags, groupNames)
                        .parse();
    }

    public static Pattern compile(String regex) {
        return compile(regex, 0);
    }

    public static Pattern compile(String regex, int flags) {
        Pattern pattern = latest;
        if (pattern == null || pattern.flags != flags || !pattern.regex.equals(regex)) {
            pattern = new Pattern(regex, flags);
            latest = pattern;
        }
        return pattern;
    }

    public static boolean matches(String regex, CharSequence text) {
        return compile(regex).matcher(text).matches();
    }

    public static String quote(String text) {
        return "\\Q" + text.replace("\\E", "\\E\\\\E\\Q") + "\\E";
    }

    public String pattern() {
        return regex;
    }

    public int flags() {
        return flags;
    }

    public String toString() {
        return regex;
    }

    public Matcher matcher(CharSequence text) {
        return new Matcher(this, text);
    }

    public Predicate<String> asPredicate() {
        return text -> matcher(text).find();
    }

    public Predicate<String> asMatchPredicate() {
        return text -> matcher(text).matches();
    }

    public Stream<String> splitAsStream(CharSequence text) {
        return Arrays.stream(split(text));
    }

    public String[] split(CharSequence text) {
        return split(text, 0);
    }

    public String[] split(CharSequence text, int limit) {
        String whole = text.toString();
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (Matcher matcher = matcher(whole); parts.size() != limit - 1 && matcher.find(); ) {
            if (matcher.end() > 0) {
                parts.add(whole.substring(from, matcher.start()));
                from = matcher.end();
            }
        }
        parts.add(whole.substring(from));
        while (limit == 0
                && from > 0
                && !parts.isEmpty()
                && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return parts.toArray(new String[parts.size()]);
    }
}
