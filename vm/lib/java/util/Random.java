package java.util;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

public class Random implements Serializable {
    private static final long MULTIPLIER = 0x5deece66dL;

    private static int unseeded;

    /** The low 48 bits are the state. */
    private long seed;

    private double spareGaussian;
    private boolean hasSpareGaussian;

    /** The seed comes from the cycle counter, so a run can still be repeated. */
    public Random() {
        this(System.nanoTime() + ++unseeded * 0x9e3779b97f4a7c15L);
    }

    public Random(long seed) {
        setSeed(seed);
    }

    public void setSeed(long value) {
        seed = value ^ MULTIPLIER;
        hasSpareGaussian = false;
    }

    protected int next(int bits) {
        long state = seed * MULTIPLIER + 11;
        seed = state;
        return (int) (state >>> 16) >>> 32 - bits;
    }

    public int nextInt() {
        return next(32);
    }

    public int nextInt(int bound) {
        checkBound(bound > 0);
        int bits = next(31);
        if ((bound & bound - 1) == 0) {
            return (int) ((long) bits * bound >> 31);
        }
        int value = bits % bound;
        while (bits - value + bound - 1 < 0) {
            bits = next(31);
            value = bits % bound;
        }
        return value;
    }

    public long nextLong() {
        return ((long) next(32) << 32) + next(32);
    }

    public boolean nextBoolean() {
        return next(1) != 0;
    }

    public float nextFloat() {
        return next(24) * 0x1p-24f;
    }

    public double nextDouble() {
        return (((long) next(26) << 27) + next(27)) * 0x1p-53;
    }

    public void nextBytes(byte[] bytes) {
        int word = 0;
        for (int i = 0; i < bytes.length; i++) {
            word = (i & 3) == 0 ? nextInt() : word >> 8;
            bytes[i] = (byte) word;
        }
    }

    /** Marsaglia's polar method, which gives two values at a time. */
    public double nextGaussian() {
        hasSpareGaussian = !hasSpareGaussian;
        if (!hasSpareGaussian) {
            return spareGaussian;
        }
        while (true) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square < 1 && square != 0) {
                double factor = Math.sqrt(-2 * StrictMath.log(square) / square);
                spareGaussian = y * factor;
                return x * factor;
            }
        }
    }

    public int nextInt(int origin, int bound) {
        return (int) between(origin, bound, Integer.MAX_VALUE);
    }

    public long nextLong(long bound) {
        checkBound(bound > 0);
        return nextLong(0, bound);
    }

    public long nextLong(long origin, long bound) {
        return between(origin, bound, Long.MAX_VALUE);
    }

    /** Draws ints or longs, as the greatest value says, and rejects those that would be biased. */
    private long between(long origin, long bound, long greatest) {
        checkRange(origin < bound);
        long span = bound - origin;
        while (true) {
            long drawn = greatest == Long.MAX_VALUE ? nextLong() : nextInt();
            if ((span & span - 1) == 0) {
                return origin + (drawn & span - 1);
            }
            long positive = drawn >>> 1 & greatest;
            if (span < 0 || span > greatest) {
                if (drawn >= origin && drawn < bound) {
                    return drawn;
                }
            } else if (positive - positive % span <= greatest - (span - 1)) {
                return origin + positive % span;
            }
        }
    }

    public double nextDouble(double bound) {
        return nextDouble(0, bound);
    }

    public double nextDouble(double origin, double bound) {
        checkRange(origin < bound);
        return Math.min(nextDouble() * (bound - origin) + origin, Math.nextDown(bound));
    }

    public float nextFloat(float bound) {
        return nextFloat(0, bound);
    }

    public float nextFloat(float origin, float bound) {
        checkRange(origin < bound);
        return Math.min(nextFloat() * (bound - origin) + origin, Math.nextDown(bound));
    }

    private static void checkBound(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException("bound must be positive");
        }
    }

    private static void checkRange(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException("bound must be greater than origin");
        }
    }

    public IntStream ints() {
        return IntStream.generate(this::nextInt);
    }

    public IntStream ints(long count) {
        return ints().limit(count);
    }

    public IntStream ints(int origin, int bound) {
        return IntStream.generate(() -> nextInt(origin, bound));
    }

    public IntStream ints(long count, int origin, int bound) {
        return ints(origin, bound).limit(count);
    }

    public LongStream longs() {
        return LongStream.generate(this::nextLong);
    }

    public LongStream longs(long count) {
        return longs().limit(count);
    }

    public LongStream longs(long count, long origin, long bound) {
        return LongStream.generate(() -> nextLong(origin, bound)).limit(count);
    }

    public LongStream longs(long origin, long bound) {
        return longs(Long.MAX_VALUE, origin, bound);
    }

    public DoubleStream doubles(double origin, double bound) {
        return doubles(Long.MAX_VALUE, origin, bound);
    }

    public DoubleStream doubles() {
        return DoubleStream.generate(this::nextDouble);
    }

    public DoubleStream doubles(long count) {
        return doubles().limit(count);
    }

    public DoubleStream doubles(long count, double origin, double bound) {
        return DoubleStream.generate(() -> nextDouble(origin, bound)).limit(count);
    }
}
