package jem.vm;

/** Provides each OutOfMemoryError. This class must have no static initializer. */
final class Exhaustion {
    static final String HEAP_SPACE = "Java heap space";

    private static final int SPARE_FRAMES = 26;

    /** With less free memory than this, trying to make an error would only cost a collection. */
    private static final int AMPLE_BYTES = 16 * 1024;

    /** Made in advance, for when there is no room to make one. */
    private static OutOfMemoryError spare;

    private static int[] spareAddresses;
    private static boolean making;

    private Exhaustion() {}

    static void prepare() {
        OutOfMemoryError model = Throwable.sealed(new OutOfMemoryError(HEAP_SPACE));
        spare = (OutOfMemoryError) immortalCopy(model);
        spareAddresses = new int[SPARE_FRAMES];
        Throwable.setBacktrace(spare, spareAddresses);
    }

    static OutOfMemoryError ofHeap(String message) {
        if (!making && freeBytes() >= AMPLE_BYTES) {
            making = true;
            try {
                return Throwable.sealed(new OutOfMemoryError(message));
            } catch (VirtualMachineError noRoom) {
                // The spare serves instead.
            } finally {
                making = false;
            }
        }
        if (spare != Threads.beingReported) {
            Backtrace.fill(spareAddresses);
            Throwable.setBacktrace(spare, spareAddresses);
        }
        return spare;
    }

    private static native int freeBytes();

    /** A copy that no collector moves or reclaims; the original if there is no room for one. */
    private static native Object immortalCopy(Object original);
}
