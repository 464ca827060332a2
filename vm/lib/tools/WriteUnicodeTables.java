import java.util.function.IntUnaryOperator;

/**
 * Prints the source of jem.UnicodeTables from the character data of the JDK that runs it. A table
 * is a step function: three chars for each step, which are its first code point (two) and value.
 */
public final class WriteUnicodeTables {
    public static void main(String[] arguments) {
        System.out.println("package jem;\n\nfinal class UnicodeTables {");
        print("TYPE", Character::getType);
        print("IS_LOWER", c -> Character.isLowerCase(c) ? 1 : 0);
        print("IS_UPPER", c -> Character.isUpperCase(c) ? 1 : 0);
        print("IS_ALPHABETIC", c -> Character.isAlphabetic(c) ? 1 : 0);
        print("LOWER_OFFSET", c -> Character.toLowerCase(c) - c);
        print("UPPER_OFFSET", c -> Character.toUpperCase(c) - c);
        print("TITLE_OFFSET", c -> Character.toTitleCase(c) - c);
        print("DIGIT_ZERO", c -> Character.digit(c, 36) < 0 ? 0 : c - Character.digit(c, 36));
        System.out.println("}");
    }

    private static void print(String name, IntUnaryOperator property) {
        StringBuilder steps = new StringBuilder();
        int previous = -1;
        for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
            int value = (char) property.applyAsInt(c);
            if (value != previous) {
                steps.append(escape(c >> 16)).append(escape((char) c)).append(escape(value));
            }
            previous = value;
        }
        System.out.println("    static final String " + name + " = \"" + steps + "\";");
    }

    private static String escape(int c) {
        return String.format(c < 256 ? "\\%03o" : "\\u%04x", c);
    }
}
