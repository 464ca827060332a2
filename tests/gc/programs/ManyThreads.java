/** Each thread's stack holds a list of its own. */
public final class ManyThreads extends Thread {
    private static final int CELLS = 80;
    private static final Object GATE = new Object();
    private static boolean open;

    private boolean intact;

    public static void main(String[] args) throws InterruptedException {
        int bytes = Load.liveBytes(args);
        ManyThreads[] threads = new ManyThreads[bytes / (CELLS * Cell.BYTES + 200)];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new ManyThreads();
            threads[i].start();
            Thread.yield();
        }
        Load.promoteGarbage(2 * bytes);
        synchronized (GATE) {
            open = true;
            GATE.notifyAll();
        }
        for (ManyThreads thread : threads) {
            thread.join();
            Load.require(thread.intact, "a thread has failed");
        }
        Load.finish();
    }

    @Override
    public void run() {
        Cell held = Cell.list(CELLS);
        awaitGate();
        for (int round = 0; round < 3; round++) {
            Cell.checkList(held, CELLS);
            held = null;
            held = Cell.list(CELLS);
            Thread.yield();
        }
        intact = true;
    }

    private static void awaitGate() {
        synchronized (GATE) {
            while (!open) {
                try {
                    GATE.wait();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
    }
}
