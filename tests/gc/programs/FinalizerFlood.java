/**
 * Makes finalizable objects faster than they can be finalized. The arguments are the kibibytes to
 * keep alive, how many objects to make, and the bytes that each holds. With a fourth, the program
 * makes each while it holds the lock that the finalizers need.
 */
@SuppressWarnings({"deprecation", "removal"})
public final class FinalizerFlood {
    private static volatile int finalized;
    private static volatile int work;

    private final int[] contents;

    private FinalizerFlood(int bytes) {
        contents = Load.stamped(bytes, bytes).clone();
    }

    @Override
    protected void finalize() {
        Load.checkStamped(contents, 4 * contents.length);
        for (int i = 0; i < 100; i++) {
            work++;
        }
        Cell.checkList(Cell.list(2), 2);
        synchronized (FinalizerFlood.class) {
            finalized++;
        }
    }

    public static void main(String[] args) {
        int cells = Load.liveBytes(args) / Cell.BYTES;
        int count = Integer.parseInt(args[1]);
        int bytes = Integer.parseInt(args[2]);
        Cell kept = Cell.list(cells);
        for (int i = 0; i < count; i++) {
            synchronized (args.length > 3 ? FinalizerFlood.class : args) {
                new FinalizerFlood(bytes);
            }
        }
        System.gc();
        System.runFinalization();
        Cell.checkList(kept, cells);
        Load.require(finalized == count, "not every finalizer has run to its end");
        Load.finish();
    }
}
