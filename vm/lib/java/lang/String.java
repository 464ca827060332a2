package java.lang;

import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Formatter;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jem.Encoding;
import jem.vm.Native;

public final class String implements Serializable, Comparable<String>, CharSequence {
    public static final Comparator<String> CASE_INSENSITIVE_ORDER = String::compareToIgnoreCase;

    // The linker lays out literals with these two fields.
    private final char[] value;
    private int hash;

    /** Takes the array as its own. */
    String(char[] value, boolean shared) {
        this.value = value;
    }

    public String() {
        value = "".value;
    }

    public String(String original) {
        value = original.value;
    }

    public String(StringBuilder text) {
        this(text.toString());
    }

    public String(StringBuffer text) {
        this(text.toString());
    }

    public String(char[] chars) {
        this(chars, 0, chars.length);
    }

    public String(char[] chars, int offset, int count) {
        if ((offset | count | chars.length - offset - count) < 0) {
            throw badCount(offset, count, chars.length);
        }
        value = new char[count];
        System.arraycopy(chars, offset, value, 0, count);
    }

    public String(int[] codePoints, int offset, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.appendCodePoint(codePoints[offset + i]);
        }
        value = text.toString().value;
    }

    public String(byte[] bytes, int high) {
        this(bytes, high, 0, bytes.length);
    }

    public String(byte[] bytes, int high, int offset, int count) {
        this(bytes, offset, count, Encoding.ISO_8859_1);
        for (int i = 0; i < count; i++) {
            value[i] |= (char) (high << 8);
        }
    }

    public String(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    public String(byte[] bytes, int offset, int count) {
        this(bytes, offset, count, Charset.defaultCharset());
    }

    public String(byte[] bytes, String charset) throws UnsupportedEncodingException {
        this(bytes, 0, bytes.length, charset);
    }

    public String(byte[] bytes, int offset, int count, String charset)
            throws UnsupportedEncodingException {
        this(bytes, offset, count, Encoding.named(charset));
    }

    public String(byte[] bytes, Charset charset) {
        this(bytes, 0, bytes.length, charset);
    }

    public String(byte[] bytes, int offset, int count, Charset charset) {
        if ((offset | count | bytes.length - offset - count) < 0) {
            throw badCount(offset, count, bytes.length);
        }
        value = ((Encoding) charset).decode(bytes, offset, offset + count);
    }

    private static RuntimeException badCount(int offset, int count, int length) {
        return new StringIndexOutOfBoundsException(
                "offset " + offset + ", count " + count + ", length " + length);
    }

    static RuntimeException badRange(int start, int end, int length) {
        return new StringIndexOutOfBoundsException(
                "begin " + start + ", end " + end + ", length " + length);
    }

    /** The characters themselves, which the caller must not change. */
    char[] value() {
        return value;
    }

    public static String valueOf(Object object) {
        return object == null ? "null" : object.toString();
    }

    public static String valueOf(boolean b) {
        return b ? "true" : "false";
    }

    public static String valueOf(char c) {
        return new String(new char[] {c}, true);
    }

    public static String valueOf(int number) {
        return Integer.toString(number);
    }

    public static String valueOf(long number) {
        return Long.toString(number);
    }

    public static String valueOf(float number) {
        return Float.toString(number);
    }

    public static String valueOf(double number) {
        return Double.toString(number);
    }

    public static String valueOf(char[] chars) {
        return new String(chars);
    }

    public static String valueOf(char[] chars, int offset, int count) {
        return new String(chars, offset, count);
    }

    public static String copyValueOf(char[] chars) {
        return new String(chars);
    }

    public static String copyValueOf(char[] chars, int offset, int count) {
        return new String(chars, offset, count);
    }

    public static String format(String format, Object... arguments) {
        return new Formatter().format(format, arguments).toString();
    }

    public static String format(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        return join(delimiter, Arrays.asList(parts));
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        StringJoiner joiner = new StringJoiner(delimiter);
        for (CharSequence part : parts) {
            joiner.add(part);
        }
        return joiner.toString();
    }

    public int length() {
        return value.length;
    }

    public boolean isEmpty() {
        return value.length == 0;
    }

    public char charAt(int index) {
        if (index < 0 || index >= value.length) {
            throw new StringIndexOutOfBoundsException(index);
        }
        return value[index];
    }

    public int codePointAt(int index) {
        return Character.codePointAt(this, index);
    }

    public int codePointBefore(int index) {
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int start, int end) {
        return Character.codePointCount(this, start, end);
    }

    public int offsetByCodePoints(int index, int count) {
        return Character.offsetByCodePoints(this, index, count);
    }

    public void getChars(int start, int end, char[] target, int offset) {
        if (start < 0 || start > end || end > value.length) {
            throw badRange(start, end, value.length);
        }
        if (offset < 0 || end - start > target.length - offset) {
            throw badCount(offset, end - start, target.length);
        }
        System.arraycopy(value, start, target, offset, end - start);
    }

    public char[] toCharArray() {
        return value.clone();
    }

    public void getBytes(int start, int end, byte[] target, int offset) {
        for (int i = start; i < end; i++) {
            target[offset + i - start] = (byte) charAt(i);
        }
    }

    public byte[] getBytes() {
        return getBytes(Charset.defaultCharset());
    }

    public byte[] getBytes(String charset) throws UnsupportedEncodingException {
        return getBytes(Encoding.named(charset));
    }

    public byte[] getBytes(Charset charset) {
        return ((Encoding) charset).encode(value, 0, value.length, true);
    }

    public int hashCode() {
        int sum = hash;
        if (sum == 0) {
            for (char c : value) {
                sum = 31 * sum + c;
            }
            hash = sum;
        }
        return sum;
    }

    public boolean equals(Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof String)) {
            return false;
        }
        char[] mine = value;
        char[] theirs = ((String) other).value;
        int i = mine.length;
        if (i != theirs.length) {
            return false;
        }
        while (--i >= 0) {
            if (mine[i] != theirs[i]) {
                return false;
            }
        }
        return true;
    }

    public boolean contentEquals(CharSequence text) {
        return equals(text.toString());
    }

    public boolean contentEquals(StringBuffer text) {
        return equals(text.toString());
    }

    public boolean equalsIgnoreCase(String other) {
        return other != null
                && other.value.length == value.length
                && compareToIgnoreCase(other) == 0;
    }

    public int compareTo(String other) {
        char[] mine = value;
        char[] theirs = other.value;
        int common = mine.length < theirs.length ? mine.length : theirs.length;
        for (int i = 0; i < common; i++) {
            if (mine[i] != theirs[i]) {
                return mine[i] - theirs[i];
            }
        }
        return mine.length - theirs.length;
    }

    public int compareToIgnoreCase(String other) {
        int difference = compareFolded(0, other, 0, Math.min(value.length, other.value.length));
        return difference != 0 ? difference : value.length - other.value.length;
    }

    private int compareFolded(int start, String other, int otherStart, int count) {
        for (int i = 0; i < count; i++) {
            char a = value[start + i];
            char b = other.value[otherStart + i];
            int difference = a == b ? 0 : fold(a) - fold(b);
            if (difference != 0) {
                return difference;
            }
        }
        return 0;
    }

    private static char fold(char c) {
        return Character.toLowerCase(Character.toUpperCase(c));
    }

    public boolean regionMatches(int start, String other, int otherStart, int count) {
        return regionMatches(false, start, other, otherStart, count);
    }

    public boolean regionMatches(
            boolean ignoreCase, int start, String other, int otherStart, int count) {
        if (start < 0
                || otherStart < 0
                || count > value.length - start
                || count > other.value.length - otherStart) {
            return false;
        }
        if (ignoreCase) {
            return compareFolded(start, other, otherStart, count) == 0;
        }
        for (int i = 0; i < count; i++) {
            if (value[start + i] != other.value[otherStart + i]) {
                return false;
            }
        }
        return true;
    }

    public boolean startsWith(String prefix) {
        return regionMatches(false, 0, prefix, 0, prefix.value.length);
    }

    public boolean startsWith(String prefix, int start) {
        return regionMatches(false, start, prefix, 0, prefix.value.length);
    }

    public boolean endsWith(String suffix) {
        return startsWith(suffix, value.length - suffix.value.length);
    }

    public boolean contains(CharSequence text) {
        return indexOf(text.toString(), 0) >= 0;
    }

    public int indexOf(int c) {
        return indexOf(c, 0);
    }

    public int indexOf(int c, int from) {
        if (c > Character.MAX_VALUE && c <= Character.MAX_CODE_POINT) {
            return indexOf(Character.toString(c), from);
        }
        char[] chars = value;
        for (int i = from < 0 ? 0 : from, end = chars.length; i < end; i++) {
            if (chars[i] == c) {
                return i;
            }
        }
        return -1;
    }

    public int lastIndexOf(int c) {
        return lastIndexOf(c, value.length);
    }

    public int lastIndexOf(int c, int from) {
        if (c > Character.MAX_VALUE && c <= Character.MAX_CODE_POINT) {
            return lastIndexOf(Character.toString(c), from);
        }
        for (int i = from < value.length ? from : value.length - 1; i >= 0; i--) {
            if (value[i] == c) {
                return i;
            }
        }
        return -1;
    }

    public int indexOf(String part) {
        return indexOf(part, 0);
    }

    public int indexOf(String part, int from) {
        return search(value, value.length, part.value, from);
    }

    static int search(char[] text, int length, char[] part, int from) {
        int size = part.length;
        for (int start = from < 0 ? 0 : from > length ? length : from;
                start <= length - size;
                start++) {
            int i = 0;
            while (i < size && text[start + i] == part[i]) {
                i++;
            }
            if (i == size) {
                return start;
            }
        }
        return -1;
    }

    public int lastIndexOf(String part) {
        return lastIndexOf(part, value.length);
    }

    public int lastIndexOf(String part, int from) {
        for (int i = Math.min(from, value.length - part.value.length); i >= 0; i--) {
            if (startsWith(part, i)) {
                return i;
            }
        }
        return -1;
    }

    public String substring(int start) {
        return substring(start, value.length);
    }

    public String substring(int start, int end) {
        if (start < 0 || start > end || end > value.length) {
            throw badRange(start, end, value.length);
        }
        return end - start == value.length
                ? this
                : start == end ? "" : new String(value, start, end - start);
    }

    public CharSequence subSequence(int start, int end) {
        return substring(start, end);
    }

    public String concat(String other) {
        if (other.value.length == 0) {
            return this;
        }
        char[] chars = new char[value.length + other.value.length];
        System.arraycopy(value, 0, chars, 0, value.length);
        System.arraycopy(other.value, 0, chars, value.length, other.value.length);
        return new String(chars, true);
    }

    public String repeat(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("count is negative: " + count);
        }
        if ((long) count * value.length > Integer.MAX_VALUE) {
            throw new OutOfMemoryError("Required length exceeds implementation limit");
        }
        char[] chars = new char[value.length * count];
        for (int i = 0; i < chars.length; i += value.length) {
            System.arraycopy(value, 0, chars, i, value.length);
        }
        return new String(chars, true);
    }

    public String replace(char old, char replacement) {
        if (indexOf(old, 0) < 0) {
            return this;
        }
        char[] chars = value.clone();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == old) {
                chars[i] = replacement;
            }
        }
        return new String(chars, true);
    }

    public String replace(CharSequence old, CharSequence replacement) {
        String part = old.toString();
        int step = Math.max(part.length(), 1);
        StringBuilder text = new StringBuilder(value.length);
        int copied = 0;
        int found = indexOf(part, 0);
        if (found < 0) {
            return this;
        }
        while (found >= 0) {
            text.append(value, copied, found - copied).append(replacement);
            copied = found + part.length();
            found = found + step > value.length ? -1 : indexOf(part, found + step);
        }
        return text.append(value, copied, value.length - copied).toString();
    }

    public boolean matches(String regex) {
        return Pattern.matches(regex, this);
    }

    public String replaceAll(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceAll(replacement);
    }

    public String replaceFirst(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceFirst(replacement);
    }

    public String[] split(String regex) {
        return split(regex, 0);
    }

    public String[] split(String regex, int limit) {
        boolean literal = regex.value.length == 1 && "\\^$.|?*+()[{".indexOf(regex.value[0]) < 0;
        return literal && limit <= 0
                ? Texts.split(this, regex.value[0], limit < 0)
                : Pattern.compile(regex).split(this, limit);
    }

    public String toLowerCase() {
        return Texts.changeCase(this, false);
    }

    public String toLowerCase(Locale locale) {
        return toLowerCase();
    }

    public String toUpperCase() {
        return Texts.changeCase(this, true);
    }

    public String toUpperCase(Locale locale) {
        return toUpperCase();
    }

    public String trim() {
        int start = 0;
        int end = value.length;
        while (start < end && value[start] <= ' ') {
            start++;
        }
        while (start < end && value[end - 1] <= ' ') {
            end--;
        }
        return substring(start, end);
    }

    public String strip() {
        return stripLeading().stripTrailing();
    }

    public String stripLeading() {
        return substring(Texts.indentation(this));
    }

    public String stripTrailing() {
        int end = value.length;
        while (end > 0 && Character.isWhitespace(value[end - 1])) {
            end--;
        }
        return substring(0, end);
    }

    public boolean isBlank() {
        return Texts.indentation(this) == value.length;
    }

    public Stream<String> lines() {
        return Texts.lines(this).stream();
    }

    public String indent(int columns) {
        return Texts.indent(this, columns);
    }

    public String stripIndent() {
        return Texts.stripIndent(this);
    }

    public String formatted(Object... arguments) {
        return format(this, arguments);
    }

    public <R> R transform(Function<? super String, ? extends R> function) {
        return function.apply(this);
    }

    public String intern() {
        return Native.intern(this);
    }

    public String toString() {
        return this;
    }
}
