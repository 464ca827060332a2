/** A thousand threads take turns, and each replaces a short list that only its stack holds. */
public final class BusyThreads extends Thread {
    private static final int CELLS = 12;
    private static final int THREAD_BYTES = 100 + CELLS * Cell.BYTES;

    private static volatile boolean allStarted;

    private boolean intact;

    public static void main(String[] args) throws InterruptedException {
        BusyThreads[] threads = new BusyThreads[Load.liveBytes(args) / THREAD_BYTES];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new BusyThreads();
            threads[i].start();
        }
        allStarted = true;
        for (BusyThreads thread : threads) {
            thread.join();
            Load.require(thread.intact, "a thread has failed");
        }
        Load.finish();
    }

    @Override
    public void run() {
        while (!allStarted) {
            Thread.yield();
        }
        for (int round = 0; round < 16; round++) {
            Cell held = Cell.list(CELLS);
            Thread.yield();
            Cell.checkList(held, CELLS);
        }
        intact = true;
    }
}
