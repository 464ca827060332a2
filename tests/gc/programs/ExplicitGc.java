import java.lang.ref.WeakReference;

/** Calls System.gc() after more and more allocation, so that it meets every part of a cycle. */
public final class ExplicitGc {
    private static final int ROUNDS = 24;
    private static Cell doomed;

    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        Cell head = Cell.list(bytes / Cell.BYTES);
        System.gc();
        long free = Runtime.getRuntime().freeMemory();
        for (int round = 0; round < ROUNDS; round++) {
            WeakReference<Cell> watch = makeDoomed();
            Load.promoteGarbage(round * bytes / ROUNDS);
            doomed = null;
            System.gc();
            Load.require(watch.get() == null, "System.gc() has left garbage");
            Load.require(Runtime.getRuntime().freeMemory() > free - 1024, "memory is missing");
        }
        Cell.checkList(head, bytes / Cell.BYTES);
        Load.finish();
    }

    private static WeakReference<Cell> makeDoomed() {
        doomed = new Cell(0, null);
        return new WeakReference<>(doomed);
    }
}
