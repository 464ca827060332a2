package java.util.regex;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

public final class Matcher implements MatchResult {
    // The state of a match, which the nodes read and write.
    char[] chars;
    int from;
    int to;

    /** The start and end of each group, or -1. */
    int[] bounds;

    int previousEnd;

    /** Where the match must end, or -1. */
    int requiredEnd;

    /** Where the last match, or the last part that was matched on its own, ended. */
    int reached;

    /** The innermost repetition under way. */
    Node.Round round;

    private Pattern pattern;
    private String text;
    private int appended;

    Matcher(Pattern pattern, CharSequence text) {
        usePattern(pattern);
        reset(text);
    }

    public Pattern pattern() {
        return pattern;
    }

    public Matcher usePattern(Pattern other) {
        pattern = other;
        bounds = new int[2 * other.groupNames.size()];
        Arrays.fill(bounds, -1);
        return this;
    }

    public Matcher reset(CharSequence other) {
        text = other.toString();
        chars = text.toCharArray();
        return reset();
    }

    public Matcher reset() {
        return region(0, chars.length);
    }

    public Matcher region(int start, int end) {
        Objects.checkFromToIndex(start, end, chars.length);
        from = start;
        to = end;
        previousEnd = start;
        appended = 0;
        bounds[0] = -1;
        return this;
    }

    public int regionStart() {
        return from;
    }

    public int regionEnd() {
        return to;
    }

    public boolean matches() {
        return search(from, from, to);
    }

    public boolean lookingAt() {
        return search(from, from, -1);
    }

    public boolean find() {
        return search(bounds[0] == previousEnd ? previousEnd + 1 : previousEnd, to, -1);
    }

    public boolean find(int start) {
        if (start < 0 || start > chars.length) {
            throw new IndexOutOfBoundsException("Illegal start index");
        }
        return reset().search(start, to, -1);
    }

    private boolean search(int first, int last, int end) {
        Arrays.fill(bounds, -1);
        requiredEnd = end;
        for (int at = first; at <= last; at++) {
            round = null;
            if (pattern.start.match(this, at)) {
                bounds[0] = at;
                bounds[1] = reached;
                previousEnd = reached;
                return true;
            }
        }
        previousEnd = end < 0 && last == to ? to + 1 : previousEnd;
        return false;
    }

    public int groupCount() {
        return bounds.length / 2 - 1;
    }

    private int bound(int group, int side) {
        if (bounds[0] < 0) {
            throw new IllegalStateException("No match found");
        }
        if (group < 0 || 2 * group >= bounds.length) {
            throw new IndexOutOfBoundsException("No group " + group);
        }
        return bounds[2 * group + side];
    }

    private int numberOf(String name) {
        int group = pattern.groupNames.indexOf(name);
        if (group < 0) {
            throw new IllegalArgumentException("No group with name <" + name + ">");
        }
        return group;
    }

    public int start(int group) {
        return bound(group, 0);
    }

    public int end(int group) {
        return bound(group, 1);
    }

    public String group(int group) {
        return bound(group, 0) < 0
                ? null
                : text.substring(bounds[2 * group], bounds[2 * group + 1]);
    }

    public int start(String name) {
        return start(numberOf(name));
    }

    public int end(String name) {
        return end(numberOf(name));
    }

    public String group(String name) {
        return group(numberOf(name));
    }

    public MatchResult toMatchResult() {
        Matcher copy = new Matcher(pattern, "");
        copy.text = text;
        copy.bounds = bounds.clone();
        return copy;
    }

    public Stream<MatchResult> results() {
        return Stream.generate(() -> find() ? toMatchResult() : null).takeWhile(Objects::nonNull);
    }

    public static String quoteReplacement(String text) {
        return text.replace("\\", "\\\\").replace("$", "\\$");
    }

    public String replaceAll(String replacement) {
        return replaceAll(match -> replacement);
    }

    public String replaceAll(Function<MatchResult, String> replacer) {
        return replace(replacer, Integer.MAX_VALUE);
    }

    public String replaceFirst(String replacement) {
        return replaceFirst(match -> replacement);
    }

    public String replaceFirst(Function<MatchResult, String> replacer) {
        return replace(replacer, 1);
    }

    private String replace(Function<MatchResult, String> replacer, int most) {
        StringBuilder out = new StringBuilder();
        reset();
        for (int i = 0; i < most && find(); i++) {
            appendReplacement(out, replacer.apply(this));
        }
        return appendTail(out).toString();
    }

    public StringBuilder appendTail(StringBuilder out) {
        return out.append(text.substring(appended));
    }

    public StringBuffer appendTail(StringBuffer out) {
        return out.append(text.substring(appended));
    }

    public Matcher appendReplacement(StringBuffer out, String replacement) {
        StringBuilder part = new StringBuilder();
        appendReplacement(part, replacement);
        out.append(part);
        return this;
    }

    public Matcher appendReplacement(StringBuilder out, String replacement) {
        out.append(chars, appended, start(0) - appended);
        for (int i = 0; i < replacement.length(); ) {
            char c = replacement.charAt(i++);
            if (c == '$') {
                i = appendGroup(out, replacement, i);
            } else if (c != '\\') {
                out.append(c);
            } else if (i < replacement.length()) {
                out.append(replacement.charAt(i++));
            } else {
                throw new IllegalArgumentException("character to be escaped is missing");
            }
        }
        appended = end(0);
        return this;
    }

    /** Expands the reference after a dollar sign, and returns where it ends. */
    private int appendGroup(StringBuilder out, String replacement, int start) {
        if (start == replacement.length()) {
            throw new IllegalArgumentException("Illegal group reference: group index is missing");
        }
        int end = start + 1;
        int group = Character.digit(replacement.charAt(start), 10);
        if (replacement.charAt(start) == '{' && replacement.indexOf('}', start) > 0) {
            end = replacement.indexOf('}', start) + 1;
            group = numberOf(replacement.substring(start + 1, end - 1));
        } else if (group < 0) {
            throw new IllegalArgumentException("Illegal group reference");
        } else {
            for (; end < replacement.length(); end++) {
                int digit = Character.digit(replacement.charAt(end), 10);
                if (digit < 0 || group * 10 + digit > groupCount()) {
                    break;
                }
                group = group * 10 + digit;
            }
        }
        out.append(Objects.toString(group(group), ""));
        return end;
    }
}
