//# file java/lang/Character.java
package java.lang;

import java.io.Serializable;
import jem.Unicode;

/** ASCII is answered without the Unicode tables, whose search costs many calls. */
public final class Character implements Serializable, Comparable<Character> {
    public static final char MIN_VALUE = 0;
    public static final char MAX_VALUE = 0xffff;
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final int MAX_CODE_POINT = 0x10ffff;
    public static final Class<Character> TYPE = Primitives.named("char");

    // Sets of general categories, a bit for each value of getType().
    private static final int TITLE_CASE = 1 << 3;
    private static final int LETTERS = 0b11111 << 1;
    private static final int DIGITS = 1 << 9;
    private static final int SEPARATORS = 0b111 << 12;
    private static final int FORMATS = 1 << 16;
    private static final int IDENTIFIER_STARTS = LETTERS | 1 << 10 | 1 << 23 | 1 << 26;
    private static final int IDENTIFIER_PARTS = IDENTIFIER_STARTS | DIGITS | 1 << 6 | 1 << 8;

    private static Character[] ascii;

    private final char value;

    public Character(char value) {
        this.value = value;
    }

    public static Character valueOf(char c) {
        if (c >= 128) {
            return new Character(c);
        }
        if (ascii == null) {
            ascii = new Character[128];
        }
        if (ascii[c] == null) {
            ascii[c] = new Character(c);
        }
        return ascii[c];
    }

    public char charValue() {
        return value;
    }

    public int compareTo(Character other) {
        return value - other.value;
    }

    public boolean equals(Object other) {
        return other instanceof Character && ((Character) other).value == value;
    }

    public int hashCode() {
        return value;
    }

    public String toString() {
        return String.valueOf(value);
    }

    public static int compare(char a, char b) {
        return a - b;
    }

    public static int hashCode(char c) {
        return c;
    }

    public static char reverseBytes(char c) {
        return (char) (c << 8 | c >> 8);
    }

    //# for type in char int
    public static String toString($type$ c) {
        return new String(toChars(c), true);
    }

    public static int getType($type$ c) {
        return Unicode.type(c);
    }

    public static boolean isDefined($type$ c) {
        return Unicode.type(c) != 0;
    }

    public static boolean isDigit($type$ c) {
        return c < 128 ? c >= '0' && c <= '9' : isIn(DIGITS, c);
    }

    public static boolean isLetter($type$ c) {
        return c < 128 ? (c | 32) >= 'a' && (c | 32) <= 'z' : isIn(LETTERS, c);
    }

    public static boolean isLetterOrDigit($type$ c) {
        return isLetter(c) || isDigit(c);
    }

    public static boolean isLowerCase($type$ c) {
        return c < 128 ? c >= 'a' && c <= 'z' : Unicode.isLower(c);
    }

    public static boolean isUpperCase($type$ c) {
        return c < 128 ? c >= 'A' && c <= 'Z' : Unicode.isUpper(c);
    }

    public static boolean isTitleCase($type$ c) {
        return isIn(TITLE_CASE, c);
    }

    public static boolean isSpaceChar($type$ c) {
        return c < 128 ? c == ' ' : isIn(SEPARATORS, c);
    }

    public static boolean isWhitespace($type$ c) {
        if (c < 128) {
            return c <= ' ' && (c >= 0x1c || c >= '\t' && c <= '\r');
        }
        return c != 0xa0 && c != 0x2007 && c != 0x202f && isIn(SEPARATORS, c);
    }

    public static boolean isISOControl($type$ c) {
        return c >= 0 && c < ' ' || c >= 0x7f && c < 0xa0;
    }

    public static boolean isIdentifierIgnorable($type$ c) {
        return c < 0xa0 ? isISOControl(c) && !isWhitespace(c) : isIn(FORMATS, c);
    }

    public static boolean isJavaIdentifierStart($type$ c) {
        return c < 128 ? isLetter(c) || c == '_' || c == '$' : isIn(IDENTIFIER_STARTS, c);
    }

    public static boolean isJavaIdentifierPart($type$ c) {
        return (c < 128 ? isJavaIdentifierStart(c) || isDigit(c) : isIn(IDENTIFIER_PARTS, c))
                || isIdentifierIgnorable(c);
    }

    public static $type$ toLowerCase($type$ c) {
        return ($type$) (c >= 128 ? Unicode.toLower(c) : c >= 'A' && c <= 'Z' ? c + 32 : c);
    }

    public static $type$ toUpperCase($type$ c) {
        return ($type$) (c >= 128 ? Unicode.toUpper(c) : c >= 'a' && c <= 'z' ? c - 32 : c);
    }

    public static $type$ toTitleCase($type$ c) {
        return ($type$) Unicode.toTitle(c);
    }

    public static int getNumericValue($type$ c) {
        return digit(c, MAX_RADIX);
    }

    public static int digit($type$ c, int radix) {
        int digit = -1;
        if (c >= '0' && c <= '9') {
            digit = c - '0';
        } else if (c >= 128) {
            digit = Unicode.digit(c);
        } else if ((c | 32) >= 'a' && (c | 32) <= 'z') {
            digit = (c | 32) - 'a' + 10;
        }
        return digit < radix && radix >= MIN_RADIX && radix <= MAX_RADIX ? digit : -1;
    }
    //# end

    private static boolean isIn(int categories, int c) {
        return (categories >> Unicode.type(c) & 1) != 0;
    }

    public static boolean isSpace(char c) {
        return c == ' ' || c >= '\t' && c <= '\r' && c != 0xb;
    }

    public static int toChars(int c, char[] target, int index) {
        char[] units = toChars(c);
        System.arraycopy(units, 0, target, index, units.length);
        return units.length;
    }

    public static int codePointAt(char[] chars, int index) {
        return codePointAt(chars, index, chars.length);
    }

    public static int codePointAt(char[] chars, int index, int limit) {
        return new String(chars, index, Math.min(limit - index, 2)).codePointAt(0);
    }

    public static boolean isAlphabetic(int c) {
        return c < 128 ? isLetter(c) : Unicode.isAlphabetic(c);
    }

    public static char forDigit(int digit, int radix) {
        if (digit < 0 || digit >= radix || radix < MIN_RADIX || radix > MAX_RADIX) {
            return 0;
        }
        return (char) (digit < 10 ? '0' + digit : 'a' - 10 + digit);
    }

    public static boolean isHighSurrogate(char c) {
        return (c & 0xfc00) == 0xd800;
    }

    public static boolean isLowSurrogate(char c) {
        return (c & 0xfc00) == 0xdc00;
    }

    public static boolean isSurrogate(char c) {
        return (c & 0xf800) == 0xd800;
    }

    public static boolean isSurrogatePair(char high, char low) {
        return isHighSurrogate(high) && isLowSurrogate(low);
    }

    public static boolean isValidCodePoint(int c) {
        return c >= 0 && c <= MAX_CODE_POINT;
    }

    public static boolean isBmpCodePoint(int c) {
        return c == (char) c;
    }

    public static boolean isSupplementaryCodePoint(int c) {
        return c > MAX_VALUE && c <= MAX_CODE_POINT;
    }

    public static int charCount(int c) {
        return c > MAX_VALUE ? 2 : 1;
    }

    public static char highSurrogate(int c) {
        return (char) (0xd800 + (c - 0x10000 >> 10));
    }

    public static char lowSurrogate(int c) {
        return (char) (0xdc00 | c & 0x3ff);
    }

    public static int toCodePoint(char high, char low) {
        return 0x10000 + (high - 0xd800 << 10) + low - 0xdc00;
    }

    public static char[] toChars(int c) {
        if (!isValidCodePoint(c)) {
            throw new IllegalArgumentException(
                    "Not a valid Unicode code point: 0x" + Integer.toHexString(c).toUpperCase());
        }
        return c > MAX_VALUE
                ? new char[] {highSurrogate(c), lowSurrogate(c)}
                : new char[] {(char) c};
    }

    public static int codePointAt(CharSequence text, int index) {
        char c = text.charAt(index);
        boolean pair =
                isHighSurrogate(c)
                        && index + 1 < text.length()
                        && isLowSurrogate(text.charAt(index + 1));
        return pair ? toCodePoint(c, text.charAt(index + 1)) : c;
    }

    public static int codePointBefore(CharSequence text, int index) {
        char c = text.charAt(index - 1);
        return index > 1 && isSurrogatePair(text.charAt(index - 2), c)
                ? codePointAt(text, index - 2)
                : c;
    }

    public static int codePointCount(CharSequence text, int start, int end) {
        int count = end - start;
        for (int i = start + 1; i < end; i++) {
            if (isSurrogatePair(text.charAt(i - 1), text.charAt(i))) {
                count--;
            }
        }
        return count;
    }

    public static int offsetByCodePoints(CharSequence text, int index, int count) {
        for (; count > 0; count--) {
            index += charCount(codePointAt(text, index));
        }
        for (; count < 0; count++) {
            index -= charCount(codePointBefore(text, index));
        }
        return index;
    }
}
