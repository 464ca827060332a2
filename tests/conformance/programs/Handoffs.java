import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.LockSupport;

/** How threads pass things to one another: queues, permits, counters and inherited state. */
public class Handoffs {
    static void asCollection(Queue<Integer> queue) {
        queue.addAll(List.of(5, 1, 4, 2, 3));
        Iterator<Integer> it = queue.iterator();
        Show.failureKinds(it::remove, it::next, it::remove, it::remove, () -> queue.add(null));
        Show.line(queue.size(), queue.peek(), queue.contains(4), queue.remove(4), queue.remove(9));
        Show.line(queue.removeAll(List.of(2)), queue.retainAll(List.of(3)), queue.toString());
        Show.line(queue.poll(), queue.poll(), queue.isEmpty());
    }

    static void blocking(BlockingQueue<Integer> queue) throws InterruptedException {
        asCollection(queue);
        Thread producer =
                new Thread(
                        () ->
                                Show.failures(
                                        () -> {
                                            for (int i = 0; i < 50; i++) {
                                                queue.put(i);
                                            }
                                        }));
        producer.start();
        List<Integer> taken = new ArrayList<>();
        while (taken.size() < 47) {
            taken.add(queue.take());
        }
        producer.join();
        Thread.currentThread().interrupt();
        Show.failureKinds(queue::take);
        Show.line(queue.drainTo(taken, 1), queue.drainTo(taken), taken);
        Show.line(queue.poll(1, TimeUnit.MILLISECONDS), queue.offer(1, 1, TimeUnit.SECONDS));
    }

    static void awaitBlocker(Thread thread, Object blocker) {
        while (LockSupport.getBlocker(thread) != blocker) {
            Thread.yield();
        }
    }

    static void permits() throws InterruptedException {
        LockSupport.unpark(null);
        LockSupport.unpark(Thread.currentThread());
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park();
        LockSupport.parkNanos(0);
        LockSupport.parkNanos(1000);
        LockSupport.parkUntil(System.currentTimeMillis() + 1);
        LockSupport.parkUntil(1);
        AtomicBoolean released = new AtomicBoolean();
        Thread sleeper =
                new Thread(
                        () -> {
                            while (!released.get()) {
                                LockSupport.park("first");
                            }
                            while (!Thread.currentThread().isInterrupted()) {
                                LockSupport.parkNanos("second", Long.MAX_VALUE);
                            }
                            LockSupport.park();
                            Show.line("still interrupted", Thread.interrupted());
                        });
        sleeper.start();
        awaitBlocker(sleeper, "first");
        released.set(true);
        LockSupport.unpark(sleeper);
        awaitBlocker(sleeper, "second");
        sleeper.interrupt();
        sleeper.join();
        Show.line(LockSupport.getBlocker(sleeper), sleeper.getState());
    }

    static void counters() throws InterruptedException {
        AtomicIntegerArray ints = new AtomicIntegerArray(new int[] {1, 2});
        AtomicLongArray longs = new AtomicLongArray(2);
        LongAdder total = new LongAdder();
        Set<String> seen = ConcurrentHashMap.newKeySet();
        ThreadLocal<String> inherited = new InheritableThreadLocal<>();
        inherited.set("from main");
        Runnable count =
                () -> {
                    for (int i = 0; i < 500; i++) {
                        longs.addAndGet(i & 1, i);
                        ints.incrementAndGet(1);
                        total.increment();
                    }
                    seen.add(inherited.get());
                };
        ThreadGroup group = new ThreadGroup("counters");
        Thread other = new Thread(group, count);
        other.start();
        count.run();
        other.join();
        Show.line(ints, longs, total.sumThenReset(), total.sum(), seen, group.activeCount());
        Show.line(ints.compareAndSet(0, 1, 7), ints.getAndSet(0, 8), longs.getAndDecrement(0));
        Show.failures(() -> ints.get(2));
        new RecursiveAction() {
            @Override
            protected void compute() {
                Show.line(seen.remove("from main"), seen.isEmpty());
            }
        }.invoke();
    }

    public static void main(String[] arguments) throws InterruptedException {
        asCollection(new ConcurrentLinkedQueue<>());
        blocking(new LinkedBlockingQueue<>(5));
        blocking(new ArrayBlockingQueue<>(5));
        blocking(new PriorityBlockingQueue<>());
        permits();
        counters();
    }
}
