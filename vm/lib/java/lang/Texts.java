package java.lang;

import java.util.ArrayList;
import java.util.List;

/** The longer and rarer operations of String. */
final class Texts {
    private Texts() {}

    static String changeCase(String text, boolean upper) {
        char[] chars = text.toCharArray();
        char first = upper ? 'a' : 'A';
        boolean changed = false;
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c >= 128) {
                return changeUnicodeCase(text, upper);
            }
            if ((char) (c - first) < 26) {
                chars[i] = (char) (c ^ 32);
                changed = true;
            }
        }
        return changed ? new String(chars, true) : text;
    }

    private static String changeUnicodeCase(String text, boolean upper) {
        StringBuilder changed = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            if (upper && c == 'ß') {
                changed.append("SS");
            } else if (!upper && c == 'İ') {
                changed.append("i\u0307");
            } else if (!upper && c == 'Σ' && endsWord(text, i)) {
                changed.append('ς');
            } else {
                changed.appendCodePoint(
                        upper ? Character.toUpperCase(c) : Character.toLowerCase(c));
            }
        }
        return changed.toString();
    }

    private static boolean endsWord(String text, int index) {
        return index > 0
                && Character.isLetter(text.charAt(index - 1))
                && (index + 1 == text.length() || !Character.isLetter(text.charAt(index + 1)));
    }

    static String[] split(String text, char separator, boolean keepEmptyTail) {
        char[] chars = text.value();
        int end = chars.length;
        while (!keepEmptyTail && end > 0 && chars[end - 1] == separator) {
            end--;
        }
        int count = end > 0 || chars.length == 0 ? 1 : 0;
        for (int i = 0; i < end; i++) {
            count += chars[i] == separator ? 1 : 0;
        }
        String[] parts = new String[count];
        for (int part = 0, start = 0; part < count; part++) {
            int stop = start;
            while (stop < end && chars[stop] != separator) {
                stop++;
            }
            parts[part] = text.substring(start, stop);
            start = stop + 1;
        }
        return parts;
    }

    static int indentation(String text) {
        int count = 0;
        while (count < text.length() && Character.isWhitespace(text.charAt(count))) {
            count++;
        }
        return count;
    }

    static List<String> lines(String text) {
        List<String> lines = new ArrayList<>();
        char[] chars = text.value();
        for (int start = 0; start < chars.length; ) {
            int end = start;
            while (end < chars.length && chars[end] != '\n' && chars[end] != '\r') {
                end++;
            }
            lines.add(text.substring(start, end));
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        return lines;
    }

    static String indent(String text, int columns) {
        StringBuilder result = new StringBuilder();
        for (String line : lines(text)) {
            result.append(
                            columns >= 0
                                    ? " ".repeat(columns) + line
                                    : line.substring(Math.min(-columns, indentation(line))))
                    .append('\n');
        }
        return result.toString();
    }

    /** The last line sets the margin even if it is blank. */
    static String stripIndent(String text) {
        List<String> lines = lines(text);
        if (text.isEmpty() || text.endsWith("\n") || text.endsWith("\r")) {
            lines.add("");
        }
        int margin = indentation(lines.get(lines.size() - 1));
        for (String line : lines) {
            margin = line.isBlank() ? margin : Math.min(margin, indentation(line));
        }
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            lines.set(i, line.isBlank() ? "" : line.substring(margin).stripTrailing());
        }
        return String.join("\n", lines);
    }
}
