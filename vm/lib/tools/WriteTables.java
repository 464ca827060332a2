import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Prints the source of jem.Tables: character data from the JDK that runs it, and exact series. */
public final class WriteTables {
    private static final MathContext DIGITS = new MathContext(50);
    private static final int TERMS = 90;

    public static void main(String[] arguments) {
        System.out.println("package jem;\n\nfinal class Tables {");
        printUnicode();
        printElementary();
        System.out.println("}");
    }

    private static void printUnicode() {
        printSteps("TYPE", Character::getType);
        printSteps("IS_LOWER", c -> Character.isLowerCase(c) ? 1 : 0);
        printSteps("IS_UPPER", c -> Character.isUpperCase(c) ? 1 : 0);
        printSteps("IS_ALPHABETIC", c -> Character.isAlphabetic(c) ? 1 : 0);
        printSteps("LOWER_OFFSET", c -> Character.toLowerCase(c) - c);
        printSteps("UPPER_OFFSET", c -> Character.toUpperCase(c) - c);
        printSteps("TITLE_OFFSET", c -> Character.toTitleCase(c) - c);
        printSteps("DIGIT_ZERO", c -> Character.digit(c, 36) < 0 ? 0 : c - Character.digit(c, 36));
    }

    /**
     * A step function as a string: for each step, its first code point (two chars) and its value.
     */
    private static void printSteps(String name, IntUnaryOperator property) {
        StringBuilder steps = new StringBuilder();
        int previous = -1;
        for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
            int value = (char) property.applyAsInt(c);
            if (value != previous) {
                steps.append(escape(c >> 16)).append(escape((char) c)).append(escape(value));
            }
            previous = value;
        }
        System.out.println("static final String " + name + " = \"" + steps + "\";");
    }

    private static String escape(int c) {
        return String.format(c < 256 ? "\\%03o" : "\\u%04x", c);
    }

    private static void printElementary() {
        BigDecimal ln2 = log(2);
        // From an error of e, adding the sine leaves one of e^3 / 6.
        BigDecimal pi = new BigDecimal(Math.PI).add(sin(new BigDecimal(Math.PI)));
        printParts("LN2", ln2, 32, 2);
        printParts("LOG10_E", BigDecimal.ONE.divide(log(1.25).add(times(ln2, 3)), DIGITS), 29, 2);
        printParts("PI", pi, 26, 3);
        printPairs("PowersOfTwo", 0, 63, 52, i -> series(times(ln2, i / 64.0), n -> 1));
        printPairs("Logarithms", 90, 181, 32, i -> log(i / 128.0).negate());
        printPairs("Sines", 0, 32, 24, i -> sin(times(pi, i / 64.0)));
    }

    private static void printParts(String name, BigDecimal value, int places, int count) {
        double[] parts = split(value, places, count);
        for (int i = 0; i < count; i++) {
            System.out.printf("static final double %s_%d = %a;%n", name, i + 1, parts[i]);
        }
    }

    /** A class of its own, so that it takes heap only when it is used. */
    private static void printPairs(
            String name, int first, int last, int places, IntFunction<BigDecimal> function) {
        System.out.println(
                "interface " + name + " { int FIRST = " + first + "; double[] PAIRS = {");
        for (int i = first; i <= last; i++) {
            double[] parts = split(function.apply(i), places, 2);
            System.out.printf("%a, %a,%n", parts[0], parts[1]);
        }
        System.out.println("}; }");
    }

    /** Parts that sum to the value. Each but the last has that many more binary places. */
    private static double[] split(BigDecimal value, int places, int count) {
        double[] parts = new double[count];
        BigDecimal rest = value.setScale(40, RoundingMode.HALF_EVEN);
        for (int i = 0; i < count - 1; i++) {
            int scale = places * (i + 1);
            parts[i] = Math.scalb(Math.rint(Math.scalb(rest.doubleValue(), scale)), -scale);
            rest = rest.subtract(new BigDecimal(parts[i]));
        }
        parts[count - 1] = rest.doubleValue();
        return parts;
    }

    private static BigDecimal times(BigDecimal value, double factor) {
        return value.multiply(new BigDecimal(factor), DIGITS);
    }

    private static BigDecimal sin(BigDecimal x) {
        return series(x, n -> n % 2 * (2 - n % 4));
    }

    /** The Taylor series of the function with these derivatives at zero. */
    private static BigDecimal series(BigDecimal x, IntUnaryOperator derivative) {
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal term = BigDecimal.ONE;
        for (int n = 0; n < TERMS; n++) {
            sum = sum.add(times(term, derivative.applyAsInt(n)), DIGITS);
            term = term.multiply(x).divide(BigDecimal.valueOf(n + 1), DIGITS);
        }
        return sum;
    }

    /** Twice the inverse hyperbolic tangent of (x - 1) / (x + 1). */
    private static BigDecimal log(double x) {
        BigDecimal ratio = new BigDecimal(x - 1).divide(new BigDecimal(x + 1), DIGITS);
        BigDecimal sum = BigDecimal.ZERO;
        for (int n = 1; n < TERMS; n += 2) {
            sum = sum.add(ratio.pow(n, DIGITS).divide(BigDecimal.valueOf(n), DIGITS));
        }
        return times(sum, 2);
    }
}
