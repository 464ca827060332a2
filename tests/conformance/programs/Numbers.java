import java.util.Random;

/** The boxes, Math and Random. */
public class Numbers {
    static final long[] EDGES = {
        0,
        1,
        -1,
        9,
        10,
        65535,
        65536,
        -99999,
        1000000000,
        Integer.MAX_VALUE,
        Integer.MIN_VALUE,
        1L << 32,
        1000000000000000007L,
        Long.MAX_VALUE,
        Long.MIN_VALUE
    };
    static final double[] SPECIAL = {
        0.0,
        -0.0,
        0.5,
        -0.5,
        0.49999999999999994,
        1,
        -1,
        2.5,
        -3.5,
        1e18,
        1e300,
        Double.MIN_VALUE,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
    };

    public static void main(String[] arguments) {
        for (long value : EDGES) {
            integers(value, (int) value);
        }
        parsing();
        for (double value : SPECIAL) {
            reals(value, (float) value);
        }
        random(new Random(42));
    }

    static void integers(long l, int i) {
        Show.line(
                i,
                Integer.toHexString(i),
                Integer.toOctalString(i),
                Integer.toBinaryString(i),
                Integer.toString(i, 36),
                Integer.toUnsignedString(i),
                Integer.bitCount(i),
                Integer.reverse(i),
                Integer.reverseBytes(i),
                Integer.highestOneBit(i),
                Integer.numberOfLeadingZeros(i),
                Integer.numberOfTrailingZeros(i),
                Integer.rotateLeft(i, 5),
                Integer.parseUnsignedInt(Integer.toHexString(i), 16),
                Integer.valueOf(i) == Integer.valueOf(i));
        Show.line(
                l,
                Long.toHexString(l),
                Long.toOctalString(l),
                Long.toString(l, 7),
                Long.toUnsignedString(l),
                Long.bitCount(l),
                Long.reverse(l),
                Long.reverseBytes(l),
                Long.highestOneBit(l),
                Long.numberOfLeadingZeros(l),
                Long.numberOfTrailingZeros(l),
                Long.hashCode(l),
                Long.parseLong("" + l),
                Long.parseUnsignedLong(Long.toUnsignedString(l)),
                Long.valueOf(l) == Long.valueOf(l));
        for (long m : new long[] {3, -1, Long.MIN_VALUE + 5, Integer.MIN_VALUE}) {
            int n = (int) m;
            Show.line(
                    Math.floorDiv(l, m),
                    Math.floorMod(l, m),
                    Math.floorDiv(i, n),
                    Math.floorMod(i, n),
                    Long.divideUnsigned(l, m),
                    Integer.remainderUnsigned(i, n),
                    Math.multiplyHigh(l, m),
                    Show.outcome(() -> Math.addExact(l, m)),
                    Show.outcome(() -> Math.subtractExact(i, n)),
                    Show.outcome(() -> Math.multiplyExact(l, m)),
                    Show.outcome(() -> Math.multiplyExact(i, n)));
        }
    }

    static void parsing() {
        for (String text :
                new String[] {
                    "+7",
                    "-0",
                    "",
                    "-",
                    "1 ",
                    "128",
                    "2147483648",
                    "-2147483648",
                    "9223372036854775808",
                    "0x1F",
                    "-#10",
                    "017",
                    "\u0663",
                    null
                }) {
            Show.line(
                    Show.outcome(() -> Integer.parseInt(text)),
                    Show.outcome(() -> Long.parseLong(text, 16)),
                    Show.outcome(() -> Byte.valueOf(text)));
        }
        Show.line(
                Integer.decode("0x1F"),
                Long.decode("-#10"),
                Short.decode("017"),
                Integer.decode("0"),
                Boolean.parseBoolean("TRUE"),
                Boolean.TRUE.hashCode(),
                Byte.toUnsignedInt((byte) -1),
                Short.compare((short) 1, (short) 5),
                Integer.valueOf(1).equals(1L),
                int.class,
                Double.TYPE);
    }

    static void reals(double d, float f) {
        Show.line(
                d,
                Math.abs(d),
                Math.round(d),
                Math.round(f),
                Math.rint(d),
                Math.floor(d),
                Math.ceil(d),
                Math.signum(d),
                Math.ulp(d),
                Math.ulp(f),
                Math.nextUp(d),
                Math.nextDown(f),
                Math.getExponent(d),
                Math.scalb(d, -1074),
                Math.copySign(2, d == d ? d : 1),
                Math.sqrt(d),
                Double.hashCode(d),
                Float.hashCode(f),
                Double.toHexString(d),
                Float.toHexString(f),
                Math.toDegrees(d),
                Math.toRadians(d));
        Show.line(
                StrictMath.sin(d),
                StrictMath.cos(d),
                StrictMath.tan(d),
                StrictMath.asin(d),
                StrictMath.atan(d),
                StrictMath.exp(d),
                StrictMath.log(d),
                StrictMath.log10(d),
                StrictMath.cbrt(d),
                StrictMath.tanh(d),
                StrictMath.hypot(d, 3));
        for (double e : new double[] {0.0, -0.0, -1, Double.NaN, Double.NEGATIVE_INFINITY}) {
            Show.line(
                    Math.max(d, e),
                    Math.min(f, (float) e),
                    Double.compare(d, e),
                    Double.valueOf(d).equals(e),
                    Math.pow(d, e),
                    StrictMath.atan2(d, e),
                    Math.nextAfter(d, e));
        }
    }

    static void random(Random random) {
        for (int i = 0; i < 6; i++) {
            byte[] bytes = new byte[i];
            random.nextBytes(bytes);
            Show.line(
                    bytes,
                    random.nextInt(),
                    random.nextInt(10),
                    random.nextInt(64),
                    random.nextInt(1_500_000_000),
                    random.nextLong(),
                    random.nextBoolean(),
                    random.nextFloat(),
                    random.nextDouble(),
                    random.nextGaussian(),
                    random.nextInt(-5, 6),
                    random.nextInt(8, 16),
                    random.nextInt(-2_000_000_000, 2_000_000_000),
                    random.nextLong(1000),
                    random.nextDouble(2, 5),
                    random.nextFloat(3));
        }
        Show.line(
                random.ints(5, 0, 100).toArray(),
                random.ints(5, 0, 64).toArray(),
                random.longs(2).toArray(),
                random.doubles(2).toArray());
        Show.results(() -> random.nextInt(0), () -> random.nextInt(3, 3));
    }
}
