import java.lang.ref.WeakReference;

/**
 * Keeps numbers that look like handles in locals, operands, fields and arrays, while the objects
 * under those handles are born, grow old and die. The argument is where the handle table ends.
 */
public final class Lookalikes {
    private static final int HANDLES = 2500;
    private static final int KEPT = 500;

    private static final Lookalikes[] kept = new Lookalikes[KEPT];
    private static int tableEnd;
    private static int seed = 1;
    private static int weaksSeen;

    private final int number = guess();
    private final int[] numbers = {guess(), guess()};
    private final WeakReference<Object> weak;

    private Lookalikes(Object referent) {
        weak = new WeakReference<>(referent);
    }

    private static int random(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed >>> 8) % bound;
    }

    private static int guess() {
        return tableEnd - 4 * (1 + random(HANDLES));
    }

    private static int churn(int objects) {
        for (int i = 0; i < objects; i++) {
            Lookalikes other = kept[random(KEPT)];
            weaksSeen += other != null && other.weak.get() != null ? 1 : 0;
            kept[random(KEPT)] = new Lookalikes(other);
        }
        return objects;
    }

    /** The same slots hold references in one call, and numbers in the next. */
    private static int withReferences(Object first, Object second) {
        Object copy = first;
        return churn(2) + (copy == second ? 1 : 0);
    }

    private static int withNumbers(int depth, int first) {
        int second = guess();
        int sum = guess() + (depth == 0 ? churn(40) : withNumbers(depth - 1, guess()));
        return sum + first + second + withReferences(kept[random(KEPT)], new Object());
    }

    public static void main(String[] args) {
        tableEnd = Integer.parseInt(args[0]);
        for (int round = 1; round <= 60; round++) {
            withNumbers(random(60), guess());
            if (round % 25 == 0) {
                int during = guess();
                System.gc();
                seed += during & 1;
            }
        }
        System.out.println("done");
    }
}
