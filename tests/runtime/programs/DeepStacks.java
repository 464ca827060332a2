import java.util.Random;

/**
 * Stacks that rise and fall by thousands of frames, with objects that only they hold, while a timer
 * switches threads at every kind of moment. A collector must find them all, in short pauses.
 */
public class DeepStacks extends Thread {
    static volatile boolean done;

    final Random random;
    long sum;

    DeepStacks(int seed) {
        random = new Random(seed);
    }

    static int combine(int[] below, int result) {
        return below[0] + result;
    }

    static int churn() {
        int total = 0;
        for (int i = 0; i < 100; i++) {
            total += new int[30].length;
        }
        return total;
    }

    /** Allocates nothing on the way down, so that only the stack's growth can start a pause. */
    int dive(int frames, int[] held) {
        if (frames > 0) {
            return combine(held, dive(frames - 1, held));
        }
        int total = churn();
        if (random.nextBoolean()) {
            throw new IllegalStateException();
        }
        return total;
    }

    /** Changes an old frame and old operands, after a return or a throw has come back to them. */
    int visit(int frames) {
        int[] held = {frames};
        try {
            sum += dive(frames, held);
        } catch (IllegalStateException e) {
            held[0] = combine(new int[] {1}, churn() > 0 ? frames : 0);
        }
        Thread.yield();
        held = new int[] {held[0] + 1};
        return combine(new int[] {1}, frames > 500 ? visit(frames / 4) : churn()) + held[0];
    }

    @Override
    public void run() {
        for (int round = 0; round < 6; round++) {
            int result = visit(round == 0 ? 5000 : random.nextInt(2000));
            sum += result;
        }
    }

    static void tick() {
        try {
            for (int nanos = 0; !done; nanos = (nanos + 7919) % 30_000) {
                Thread.sleep(0, nanos);
                if (nanos % 4 == 0) {
                    churn();
                }
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public static void main(String[] args) throws InterruptedException {
        new Thread(DeepStacks::tick).start();
        DeepStacks[] threads = {new DeepStacks(1), new DeepStacks(2)};
        for (Thread thread : threads) {
            thread.start();
        }
        for (DeepStacks thread : threads) {
            thread.join();
            System.out.println(thread.sum);
        }
        threads[0].run();
        System.out.println(threads[0].sum);
        done = true;
    }
}
