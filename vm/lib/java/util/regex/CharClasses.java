package java.util.regex;

import java.util.function.IntPredicate;

/** The classes of characters that have names. */
final class CharClasses {
    /** The general categories, in the order of Character.getType. */
    private static final String CATEGORIES =
            "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf--CoCsPdPsPePcPoSmScSkSoPiPf";

    private CharClasses() {}

    static boolean isLineEnd(int c) {
        return c == '\n' || c == '\r' || c == 0x85 || (c | 1) == 0x2029;
    }

    /** The class of an escape such as \d, or null. */
    static IntPredicate escaped(int letter) {
        switch (letter) {
            case 'd':
                return c -> c >= '0' && c <= '9';
            case 's':
                return c -> c == ' ' || c >= '\t' && c <= '\r';
            case 'w':
                return ranges("azAZ09__");
            case 'h':
                return c -> c == '\t' || Character.isSpaceChar(c) && !isLineEnd(c);
            case 'v':
                return c -> c >= '\n' && c <= '\r' || isLineEnd(c);
            case 'D':
            case 'S':
            case 'W':
            case 'H':
            case 'V':
                return escaped(letter | 32).negate();
            default:
                return null;
        }
    }

    /** The class of \p{name}, or null. */
    static IntPredicate named(String name) {
        switch (name) {
            case "Lower":
                return ranges("az");
            case "Upper":
                return ranges("AZ");
            case "ASCII":
                return ranges("\0\177");
            case "Alpha":
                return ranges("azAZ");
            case "Digit":
                return ranges("09");
            case "Alnum":
                return ranges("azAZ09");
            case "Punct":
                return ranges("!/:@[`{~");
            case "Graph":
                return ranges("!~");
            case "Print":
                return ranges(" ~");
            case "Blank":
                return ranges("  \t\t");
            case "Cntrl":
                return ranges("\0\37\177\177");
            case "XDigit":
                return ranges("09afAF");
            case "Space":
                return escaped('s');
            case "InBasicLatin":
                return named("ASCII");
            case "InCombiningDiacriticalMarks":
                return ranges("\u0300\u036f");
            case "InGreek":
                return ranges("\u0370\u03ff");
            case "InCyrillic":
                return ranges("\u0400\u04ff");
            case "IsAlphabetic":
                return Character::isAlphabetic;
            case "IsLetter":
            case "javaLetter":
                return Character::isLetter;
            case "IsDigit":
            case "javaDigit":
                return Character::isDigit;
            case "IsLowercase":
            case "javaLowerCase":
                return Character::isLowerCase;
            case "IsUppercase":
            case "javaUpperCase":
                return Character::isUpperCase;
            case "javaWhitespace":
                return Character::isWhitespace;
            default:
                return category(name.startsWith("Is") ? name.substring(2) : name);
        }
    }

    private static IntPredicate category(String name) {
        if (name.isEmpty() || name.length() > 2 || CATEGORIES.indexOf(name) % 2 != 0) {
            return null;
        }
        return c -> CATEGORIES.startsWith(name, 2 * Character.getType(c));
    }

    private static IntPredicate ranges(String ends) {
        char[] pairs = ends.toCharArray();
        return c -> {
            for (int i = 0; i < pairs.length; i += 2) {
                if (c >= pairs[i] && c <= pairs[i + 1]) {
                    return true;
                }
            }
            return false;
        };
    }
}
