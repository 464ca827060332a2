package workloads.heap;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.Set;
import workloads.common.Arguments;
import workloads.common.Check;
import workloads.common.Rng;

/**
 * Drops finalizable objects, young and old, while a weak and a phantom reference watch each. Some
 * finalizers bring their object back. When each thing happens is up to the collector, so the
 * program checks only the order, and that everything happens once.
 */
public final class References {
    private static final int KEPT = 48;
    private static final int MOST_COLLECTIONS = 200;

    private static final ReferenceQueue<Resource> QUEUE = new ReferenceQueue<>();
    private static final Set<Reference<Resource>> WATCHERS = new HashSet<>();

    // Only the finalizer thread adds to these.
    private static volatile int finalized;
    private static volatile int finalizedWrongly;
    private static volatile Resource resurrected;

    private static int weakEnqueued;
    private static int phantomEnqueued;

    /** What is known of a resource, and outlives it. */
    private static final class Fate extends PhantomReference<Resource> {
        final WeakReference<Resource> weak;
        volatile boolean dropped;
        volatile boolean finalized;

        Fate(Resource resource) {
            super(resource, QUEUE);
            weak = new WeakReference<>(resource, QUEUE);
        }
    }

    private static final class Resource {
        final Payload[] contents;
        Fate fate;

        Resource(int id) {
            contents = new Payload[] {new Payload(id), new Payload(id)};
        }

        @Override
        @SuppressWarnings({"deprecation", "removal"})
        protected void finalize() {
            int id = contents[0].checkedId();
            boolean inOrder = fate.dropped && !fate.finalized && fate.weak.get() == null;
            finalizedWrongly += inOrder && contents[1].checkedId() == id ? 0 : 1;
            fate.finalized = true;
            if (id % 5 == 0) {
                resurrected = this;
            }
            finalized++;
        }
    }

    private References() {}

    private static Resource make(int id) {
        Resource made = new Resource(id);
        made.fate = new Fate(made);
        WATCHERS.add(made.fate);
        return made;
    }

    private static void replace(Resource[] kept, int index, Resource replacement) {
        if (kept[index] != null) {
            Check.that(!kept[index].fate.finalized, "a resource in use is not finalized");
            kept[index].fate.dropped = true;
        }
        kept[index] = replacement;
    }

    private static void drainQueue() {
        for (Reference<?> taken; (taken = QUEUE.poll()) != null; ) {
            if (taken instanceof Fate) {
                Check.that(((Fate) taken).finalized, "a phantom reference follows the finalizer");
                Check.that(WATCHERS.remove(taken), "a reference is enqueued once");
                phantomEnqueued++;
            } else {
                weakEnqueued++;
            }
        }
    }

    private static void churn(int steps) {
        Rng rng = new Rng(7);
        Resource[] kept = new Resource[KEPT];
        for (int step = 0; step < steps; step++) {
            replace(kept, step % 3 == 0 ? 0 : rng.below(KEPT), make(step));
            Resource back = resurrected;
            if (back != null) {
                back.contents[1].checkedId();
            }
            drainQueue();
        }
        for (int i = 0; i < KEPT; i++) {
            replace(kept, i, null);
        }
    }

    public static void main(String[] args) throws InterruptedException {
        int steps = Arguments.size(args);
        finalized = 0;
        weakEnqueued = 0;
        phantomEnqueued = 0;
        churn(steps);
        for (int i = 0; i < MOST_COLLECTIONS && phantomEnqueued + weakEnqueued < 2 * steps; i++) {
            resurrected = null;
            System.gc();
            Thread.sleep(1);
            drainQueue();
        }
        Check.equal(0, finalizedWrongly, "the number of finalizers that ran out of order");
        System.out.println(finalized + " objects finalized");
        System.out.println(weakEnqueued + " weak and " + phantomEnqueued + " phantom enqueued");
    }
}
