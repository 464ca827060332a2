package workloads.common;

/** A xorshift generator. Unlike java.util.Random it needs no long arithmetic. */
public final class Rng {
    private int state;

    public Rng(int seed) {
        state = seed * 0x9e3779b9 | 1;
    }

    /** Returns a number from 0 to bound - 1. */
    public int below(int bound) {
        int x = state;
        x ^= x << 13;
        x ^= x >>> 17;
        x ^= x << 5;
        state = x;
        return (x >>> 1) % bound;
    }

    /** Returns a pronounceable word of four to eight lower-case letters. */
    public String word() {
        char[] letters = new char[4 + below(5)];
        for (int i = 0; i < letters.length; i++) {
            String choices = (i & 1) == 0 ? "bdfgklmnprstv" : "aeiou";
            letters[i] = choices.charAt(below(choices.length()));
        }
        return new String(letters);
    }
}
