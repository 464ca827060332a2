package java.util;

import java.math.BigDecimal;
import java.math.BigInteger;
import jem.Decimal;

/** One specifier of a format: %[index$][flags][width][.precision]letter. */
final class Conversion {
    private static final String FLAGS = "-#+ 0,(<";

    /** Of the argument, counting from 1; or -1. */
    final int index;

    /** Where the specifier ends in the format. */
    int end;

    private final String format;
    private final int start;
    private final int width;
    private final int precision;
    private final char letter;
    private int flags;

    Conversion(String format, int start) {
        this.format = format;
        this.start = start;
        end = start + 1;
        int leading = number();
        index = peek() == '$' ? leading : -1;
        end = index < 0 ? start + 1 : end + 1;
        for (; peek() < 'A' && FLAGS.indexOf(peek()) >= 0; end++) {
            flags |= 1 << FLAGS.indexOf(peek());
        }
        width = number();
        boolean precise = peek() == '.';
        end += precise ? 1 : 0;
        precision = precise ? number() : -1;
        letter = peek();
        if (end == format.length() || "sdnfxXcbeEgGSCBohHaA%".indexOf(letter) < 0) {
            throw new UnknownFormatConversionException(
                    "Conversion = '" + (end < format.length() ? letter : '%') + "'");
        }
        end++;
        if (width < 0 && flags != 0 && (has('-') || has('0'))) {
            throw new MissingFormatWidthException(toString());
        }
        if (precision >= 0 && "cCdoxXn%".indexOf(letter) >= 0) {
            throw new IllegalFormatPrecisionException(Integer.toString(precision));
        }
        if (flags != 0) {
            checkFlags();
        }
    }

    private void checkFlags() {
        char kind = (char) (letter | 32);
        String refused =
                switch (kind) {
                    case 'b', 'c', 'h', 's' -> "#+ 0,(";
                    case 'd', 'g' -> "#";
                    case 'e', 'o', 'x' -> ",";
                    default -> "";
                };
        for (char flag : refused.toCharArray()) {
            if (has(flag)) {
                throw new FormatFlagsConversionMismatchException(
                        "Conversion = " + kind + ", Flags = " + flag);
            }
        }
    }

    private char peek() {
        return end < format.length() ? format.charAt(end) : 0;
    }

    private int number() {
        int value = -1;
        for (char c = peek(); c >= '0' && c <= '9'; c = peek()) {
            value = Math.max(value, 0) * 10 + c - '0';
            end++;
        }
        return value;
    }

    boolean has(char flag) {
        return flags != 0 && (flags >> FLAGS.indexOf(flag) & 1) != 0;
    }

    boolean takesArgument() {
        return letter != 'n' && letter != '%';
    }

    public String toString() {
        return format.substring(start, end);
    }

    String apply(Object argument) {
        String text = convert(argument);
        if (letter >= 'A' && letter <= 'Z') {
            text = text.toUpperCase();
        }
        if (text.length() >= width) {
            return text;
        }
        String padding = " ".repeat(width - text.length());
        return has('-') ? text.concat(padding) : padding.concat(text);
    }

    private String convert(Object argument) {
        char kind = (char) (letter | 32);
        if (!takesArgument()) {
            return letter == 'n' ? "\n" : "%";
        }
        if (kind == 'b') {
            return clip(
                    argument instanceof Boolean
                            ? argument.toString()
                            : String.valueOf(argument != null));
        }
        if (kind == 's' || argument == null) {
            return clip(String.valueOf(argument));
        }
        switch (kind) {
            case 'h':
                return clip(Integer.toHexString(argument.hashCode()));
            case 'c':
                return argument instanceof Character
                        ? argument.toString()
                        : Character.toString((int) integral(argument));
            case 'd':
                return integer(argument, 10, "");
            case 'x':
                return integer(argument, 16, "0x");
            case 'o':
                return integer(argument, 8, "0");
            default:
                return floating(argument, kind);
        }
    }

    private String clip(String text) {
        return precision >= 0 && precision < text.length() ? text.substring(0, precision) : text;
    }

    private RuntimeException mismatch(Object argument) {
        return new IllegalFormatConversionException(
                (char) (letter | 32) + " != " + argument.getClass().getName());
    }

    private long integral(Object argument) {
        if (argument instanceof Integer
                || argument instanceof Long
                || argument instanceof Short
                || argument instanceof Byte) {
            return ((Number) argument).longValue();
        }
        throw mismatch(argument);
    }

    private String integer(Object argument, int radix, String prefix) {
        String text;
        if (argument instanceof BigInteger big) {
            text = big.toString(radix);
        } else if (radix == 10) {
            text =
                    argument instanceof Integer
                            ? argument.toString()
                            : Long.toString(integral(argument));
        } else {
            int bits =
                    argument instanceof Long
                            ? 64
                            : argument instanceof Integer ? 32 : argument instanceof Short ? 16 : 8;
            long unsigned = integral(argument) & -1L >>> -bits;
            text = radix == 16 ? Long.toHexString(unsigned) : Long.toOctalString(unsigned);
        }
        if (flags == 0) {
            return text;
        }
        boolean negative = text.charAt(0) == '-';
        return signed(
                negative,
                has('#') ? prefix : "",
                group(negative ? text.substring(1) : text),
                has('0'));
    }

    private String group(String whole) {
        if (!has(',')) {
            return whole;
        }
        StringBuilder text = new StringBuilder(whole);
        for (int i = whole.length() - 3; i > 0; i -= 3) {
            text.insert(i, ',');
        }
        return text.toString();
    }

    private String signed(boolean negative, String prefix, String digits, boolean zeroPadded) {
        String before =
                (negative ? has('(') ? "(" : "-" : has('+') ? "+" : has(' ') ? " " : "")
                        .concat(prefix);
        String after = negative && has('(') ? ")" : "";
        int zeros = zeroPadded ? width - before.length() - digits.length() - after.length() : 0;
        return before + "0".repeat(Math.max(zeros, 0)) + digits + after;
    }

    private String floating(Object argument, char kind) {
        if (argument instanceof BigDecimal big) {
            return signed(
                    big.signum() < 0,
                    "",
                    digits(new Decimal(big.unscaledValue().abs().toString(), big.scale()), kind),
                    has('0'));
        }
        if (!(argument instanceof Double || argument instanceof Float)) {
            throw mismatch(argument);
        }
        double value = ((Number) argument).doubleValue();
        boolean negative = Double.compare(value, 0) < 0;
        if (!Double.isFinite(value)) {
            return value != value ? "NaN" : signed(negative, "", "Infinity", false);
        }
        return signed(
                negative,
                "",
                kind == 'a'
                        ? Double.toHexString(Math.abs(value))
                        : digits(new Decimal(value), kind),
                has('0'));
    }

    private String digits(Decimal decimal, char kind) {
        int places = precision < 0 ? 6 : precision;
        int significant =
                kind == 'f'
                        ? decimal.point() + places
                        : kind == 'e' ? places + 1 : Math.max(places, 1);
        decimal.round(significant);
        int point = decimal.point();
        if (kind == 'f' || kind == 'g' && point > -4 && point <= significant) {
            return group(point > 0 ? slice(decimal, 0, point) : "0")
                    + fraction(decimal, point, kind == 'f' ? point + places : significant);
        }
        int exponent = Math.abs(point - 1);
        return decimal.digit(0)
                + fraction(decimal, 1, significant)
                + (point > 0 ? "e+" : "e-")
                + (exponent < 10 ? "0" : "")
                + exponent;
    }

    private String fraction(Decimal decimal, int from, int to) {
        return to > from || has('#') ? ".".concat(slice(decimal, from, to)) : "";
    }

    private static String slice(Decimal decimal, int from, int to) {
        char[] digits = new char[to - from];
        for (int i = from; i < to; i++) {
            digits[i - from] = decimal.digit(i);
        }
        return new String(digits);
    }
}
