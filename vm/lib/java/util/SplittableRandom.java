package java.util;

/** Steele, Lea and Flood's SplitMix. */
public final class SplittableRandom extends Random {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private long state;

    public SplittableRandom() {
        this(new Random().nextLong());
    }

    public SplittableRandom(long seed) {
        super(0);
        state = seed;
    }

    protected int next(int bits) {
        return nextInt() >>> 32 - bits;
    }

    public int nextInt() {
        state += GOLDEN_GAMMA;
        long mixed = (state ^ state >>> 33) * 0x62a9d9ed799705f5L;
        return (int) ((mixed ^ mixed >>> 28) * 0xcb24d0a5c88c35b3L >>> 32);
    }

    public long nextLong() {
        state += GOLDEN_GAMMA;
        long mixed = (state ^ state >>> 30) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94d049bb133111ebL;
        return mixed ^ mixed >>> 31;
    }

    public int nextInt(int bound) {
        return nextInt(0, bound);
    }

    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }
}
