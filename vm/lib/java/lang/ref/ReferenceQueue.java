package java.lang.ref;

import java.util.ArrayDeque;

/**
 * Collectors do not enqueue, so the queue looks for cleared references when it is asked. To do that
 * it holds each of its references, even one that the program has dropped or cleared.
 */
public class ReferenceQueue<T> {
    private static final int POLL_MILLIS = 1;

    private final ArrayDeque<Reference<? extends T>> watched = new ArrayDeque<>();
    private final ArrayDeque<Reference<? extends T>> enqueued = new ArrayDeque<>();

    public ReferenceQueue() {}

    public synchronized Reference<? extends T> poll() {
        for (int left = enqueued.isEmpty() ? watched.size() : 0; left > 0; left--) {
            Reference<? extends T> next = watched.remove();
            (next.refersTo(null) ? enqueued : watched).add(next);
        }
        return enqueued.poll();
    }

    public Reference<? extends T> remove() throws InterruptedException {
        return remove(0);
    }

    public Reference<? extends T> remove(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("Negative timeout value");
        }
        Reference<? extends T> found = poll();
        for (long waited = 0; found == null && (millis == 0 || waited < millis); ) {
            Thread.sleep(POLL_MILLIS);
            waited += POLL_MILLIS;
            found = poll();
        }
        return found;
    }

    synchronized void watch(Reference<? extends T> reference) {
        watched.add(reference);
    }
}
