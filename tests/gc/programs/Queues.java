import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Prints what reference queues do, and drops far more references than a small heap can hold. */
@SuppressWarnings("deprecation")
public final class Queues {
    private static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();
    private static final Object ALIVE = new Object();

    private Queues() {}

    private static void enqueueByHand() {
        Reference<Object> first = new WeakReference<>(ALIVE, QUEUE);
        Reference<Object> second = new PhantomReference<>(ALIVE, QUEUE);
        System.out.println(first.refersTo(ALIVE) + " " + second.refersTo(ALIVE));
        System.out.println(first.enqueue() + " " + second.enqueue() + " " + first.enqueue());
        System.out.println(first.isEnqueued() + " " + second.isEnqueued() + " " + first.get());
        System.out.println((QUEUE.poll() == second) + " " + (QUEUE.poll() == first));
        System.out.println(first.isEnqueued() + " " + first.enqueue() + " " + QUEUE.poll());
        System.out.println(new WeakReference<>(ALIVE).enqueue());
    }

    private static void clearByHand() throws InterruptedException {
        Reference<Object> cleared = new PhantomReference<>(new Object(), QUEUE);
        cleared.clear();
        System.gc();
        System.out.println("cleared by hand: " + QUEUE.remove(20) + " " + cleared.isEnqueued());
    }

    private static void wakeWaiters() throws InterruptedException {
        List<Thread> waiters = new ArrayList<>();
        List<Reference<Object>> kept = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            waiters.add(new Thread(Queues::awaitOne));
            waiters.get(i).start();
        }
        Thread.sleep(5);
        waiters.get(0).interrupt();
        waiters.get(0).join();
        kept.add(new WeakReference<>(new Object(), QUEUE));
        kept.add(new PhantomReference<>(new Object(), QUEUE));
        System.gc();
        for (Thread waiter : waiters) {
            waiter.join();
        }
        Reference.reachabilityFence(kept);
    }

    private static void awaitOne() {
        try {
            System.out.println("woken: " + QUEUE.remove().refersTo(null));
        } catch (InterruptedException e) {
            System.out.println("interrupted: " + Thread.interrupted());
        }
    }

    private static void dropReferences() {
        for (int i = 0; i < 30_000; i++) {
            new WeakReference<>(ALIVE, QUEUE);
        }
        System.out.println("dropped: " + QUEUE.poll());
    }

    /** Nothing asks for the map's size, and its live keys keep it from growing. */
    private static void dropKeys() throws InterruptedException {
        Map<Object, int[]> map = new WeakHashMap<>();
        List<Object> keys = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            keys.add(new Object());
            map.put(keys.get(i), null);
        }
        for (int i = 0; i < 60; i++) {
            map.put(new Object(), new int[2000]);
            if (i % 4 == 3) {
                System.gc();
            }
        }
        Thread.sleep(60);
        System.out.println("keys: " + map.size() + " " + map.keySet().containsAll(keys));
    }

    public static void main(String[] args) throws InterruptedException {
        enqueueByHand();
        clearByHand();
        wakeWaiters();
        dropReferences();
        dropKeys();
    }
}
