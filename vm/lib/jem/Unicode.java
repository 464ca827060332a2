package jem;

/** Properties of code points, from the tables that WriteTables makes. */
public final class Unicode {
    private Unicode() {}

    public static int type(int c) {
        return lookUp(Tables.TYPE, c);
    }

    public static boolean isLower(int c) {
        return lookUp(Tables.IS_LOWER, c) != 0;
    }

    public static boolean isUpper(int c) {
        return lookUp(Tables.IS_UPPER, c) != 0;
    }

    public static boolean isAlphabetic(int c) {
        return lookUp(Tables.IS_ALPHABETIC, c) != 0;
    }

    public static int toLower(int c) {
        return shift(Tables.LOWER_OFFSET, c);
    }

    public static int toUpper(int c) {
        return shift(Tables.UPPER_OFFSET, c);
    }

    public static int toTitle(int c) {
        return shift(Tables.TITLE_OFFSET, c);
    }

    public static int digit(int c) {
        int zero = lookUp(Tables.DIGIT_ZERO, c);
        return zero == 0 ? -1 : (char) (c - zero);
    }

    /** No case mapping leaves its plane. */
    private static int shift(String offsets, int c) {
        return c & ~0xffff | (char) (c + lookUp(offsets, c));
    }

    private static int lookUp(String steps, int c) {
        int low = 0;
        int high = c < 0 ? 0 : steps.length() / 3;
        while (high - low > 1) {
            int middle = low + high >>> 1;
            if ((steps.charAt(3 * middle) << 16 | steps.charAt(3 * middle + 1)) <= c) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return c < 0 ? 0 : steps.charAt(3 * low + 2);
    }
}
