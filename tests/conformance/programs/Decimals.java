import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Random;

/** Printing and parsing of floating point, String.format, and the big numbers. */
public class Decimals {
    public static void main(String[] arguments) {
        Random random = new Random(7);
        for (double value :
                new double[] {
                    1e7,
                    9999999,
                    1e-3,
                    9.99e-4,
                    2e-3,
                    1e23,
                    2e23,
                    8.41e21,
                    0x1p-44,
                    0x1p62,
                    0x1p63,
                    123456789012345678.0,
                    1e-5,
                    100,
                    Double.MAX_VALUE,
                    Double.MIN_NORMAL,
                    2 * Double.MIN_VALUE,
                    Float.MIN_VALUE,
                    Float.MAX_VALUE
                }) {
            roundTrip(value, (float) value);
        }
        for (int i = Show.rounds(arguments, 12); i > 0; i--) {
            roundTrip(
                    Double.longBitsToDouble(random.nextLong()),
                    Float.intBitsToFloat(random.nextInt()));
            double everyday =
                    random.nextInt(100000)
                            / Math.scalb(1.0, random.nextInt(20))
                            / (1 + random.nextInt(1000));
            roundTrip(everyday, (float) everyday);
            roundTrip(
                    Math.scalb(1.0, random.nextInt(200) - 100),
                    random.nextLong() >> random.nextInt(64));
            roundTrip(
                    Double.parseDouble(random.nextInt(1000) + "e" + (random.nextInt(60) - 30)),
                    Float.parseFloat(random.nextInt(1000) + "e" + (random.nextInt(60) - 30)));
            System.out.printf(
                    "%.2f %,.0f %e %.3g %g%n",
                    everyday, everyday * 1e4, everyday, everyday, everyday / 100);
            bigIntegers(big(random), big(random), random.nextInt(70));
            bigDecimals(
                    BigDecimal.valueOf(random.nextInt(), random.nextInt(14) - 3),
                    BigDecimal.valueOf(1 + random.nextInt(40), random.nextInt(3)),
                    RoundingMode.values()[i % 7]);
        }
        parsing();
        formatting();
        primes();
    }

    static void roundTrip(double d, float f) {
        Show.line(d, f, Double.parseDouble("" + d) == d, Float.parseFloat("" + f) == f);
    }

    static void parsing() {
        for (String text :
                new String[] {
                    " 1.5f ",
                    ".5",
                    "5.",
                    "-0",
                    "1e400",
                    "1e-400",
                    "2.4703282292062327e-324",
                    "2.4703282292062328e-324",
                    "9007199254740993",
                    "9007199254740993.0000000001",
                    "1.00000017881393421514957253748434595763683319091796875001",
                    "0x1.8p1",
                    "-Infinity",
                    "NaN",
                    "1e99999999999",
                    "",
                    ".",
                    "1e",
                    "1..2",
                    "0x1",
                    "abc"
                }) {
            Show.line(
                    Show.outcome(() -> Double.parseDouble(text)),
                    Show.outcome(() -> Float.parseFloat(text)));
        }
    }

    static void formatting() {
        System.out.printf(
                "%5d|%-5d|%05d|%+d|%,d|%(d|% d|%x|%#X|%o|%08x|%x%n",
                1, 2, -3, 4, 1234567890123L, -5, 6, -1, 255L, 8, 48879, (byte) -1);
        System.out.printf(
                "%s|%8s|%-8S|%.2s|%c|%c|%b|%b|%h|%%|%s|%d%n",
                'x', "r", "l", "cut", 'c', 0x1f600, null, "", "hi", null, null);
        System.out.printf(
                "%f|%.0f|%.1f|%.2f|%010.3f|%+.1e|%E|%g|%g|%10.2f|%(.1f|%f|%.3f|%a%n",
                0.0,
                0.5,
                0.25,
                1.005,
                -3.14159,
                99999.0,
                1e-100,
                0.0,
                1e10,
                Double.NaN,
                -0.0,
                0.1f,
                0.0004,
                1.0);
        System.out.printf(
                Locale.US, "%2$s %1$s %<s %s %3$,d %4$.2f%n", "a", "b", BigInteger.TEN.pow(20), 2f);
    }

    static BigInteger big(Random random) {
        BigInteger value =
                new BigInteger(1 + random.nextInt(150), random)
                        .or(BigInteger.ONE.shiftLeft(random.nextInt(48)));
        return random.nextBoolean() ? value : value.negate();
    }

    static void bigIntegers(BigInteger a, BigInteger b, int n) {
        Show.line(
                a,
                a.add(b),
                a.subtract(b),
                a.multiply(b).toString(16),
                a.divideAndRemainder(b),
                a.mod(b.abs()),
                a.gcd(b),
                a.abs().sqrt(),
                a.shiftLeft(n),
                a.shiftRight(n),
                a.and(b),
                a.xor(b),
                a.testBit(n),
                a.bitLength(),
                a.bitCount(),
                a.hashCode(),
                a.longValue(),
                a.doubleValue(),
                a.compareTo(b),
                a.toByteArray(),
                new BigInteger(a.toByteArray()).equals(a),
                new BigInteger(a.toString(36), 36).equals(a),
                a.modPow(BigInteger.valueOf(n), b.abs()),
                Show.outcome(() -> a.modInverse(b.abs())));
    }

    static void bigDecimals(BigDecimal a, BigDecimal b, RoundingMode mode) {
        MathContext context = new MathContext(8, mode);
        Show.line(
                a,
                a.toPlainString(),
                a.add(b),
                a.multiply(b),
                a.divide(b, 3, mode),
                a.divide(b, context),
                Show.outcome(() -> a.divide(b)),
                a.divideAndRemainder(b),
                a.setScale(1, mode),
                a.round(context),
                a.stripTrailingZeros(),
                b.sqrt(context),
                a.movePointLeft(2),
                a.compareTo(b),
                a.doubleValue(),
                a.longValue(),
                a.hashCode(),
                new BigDecimal(a.toString()).equals(a),
                new BigDecimal(b.doubleValue()),
                String.format("%,.2f", a));
    }

    static void primes() {
        Show.line(
                BigInteger.TEN.pow(12).nextProbablePrime(),
                BigInteger.valueOf(3215031751L).isProbablePrime(50),
                BigInteger.ONE.isProbablePrime(50),
                BigInteger.TWO.isProbablePrime(50));
        Show.results(
                () -> BigInteger.ONE.divide(BigInteger.ZERO),
                () -> BigInteger.TEN.pow(30).longValueExact(),
                () -> new BigInteger("1x"),
                () -> String.format("%d", "s"),
                () -> String.format("%s %s", 1),
                () -> String.format("%q", 1),
                () -> String.format("%-d", 1),
                () -> String.format("%.1f", 1),
                () -> String.format("100%"));
    }
}
