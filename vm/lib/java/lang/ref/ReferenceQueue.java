package java.lang.ref;

/** The collector adds to a queue in its pauses, and notifies a thread that waits on it. */
public class ReferenceQueue<T> {
    private static final long NANOS_PER_MILLI = 1_000_000;
    private static final long FOREVER = -1;

    // These two are gc_weak_queue in gc/api/layout.h. Only the firmware changes them.
    private volatile Reference<? extends T> first;
    private Reference<? extends T> last;

    public ReferenceQueue() {}

    public Reference<? extends T> poll() {
        return first == null ? null : take();
    }

    public Reference<? extends T> remove() throws InterruptedException {
        return remove(0);
    }

    public Reference<? extends T> remove(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("Negative timeout value");
        }
        boolean timed = millis != 0 && millis < Long.MAX_VALUE / NANOS_PER_MILLI;
        long start = System.nanoTime();
        Reference<? extends T> found;
        while ((found = take()) == null) {
            long left = millis * NANOS_PER_MILLI - (System.nanoTime() - start);
            if (timed && left <= 0) {
                break;
            }
            await(timed ? left : FOREVER);
        }
        return found;
    }

    /** For jem.vm: the reference that poll would take. */
    public static Reference<?> firstOf(ReferenceQueue<?> queue) {
        return queue.first;
    }

    /** For jem.vm: waits for a reference, and leaves it in the queue. */
    public static void awaitFirst(ReferenceQueue<?> queue) throws InterruptedException {
        while (queue.first == null) {
            queue.await(FOREVER);
        }
    }

    private synchronized void await(long nanoseconds) throws InterruptedException {
        if (waitIfEmpty(nanoseconds)) {
            Thread.interrupted();
            throw new InterruptedException();
        }
    }

    private native Reference<? extends T> take();

    /** Returns whether an interrupt ended the wait. No pause can come between test and wait. */
    private native boolean waitIfEmpty(long nanoseconds);
}
