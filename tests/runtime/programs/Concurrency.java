import java.util.ArrayDeque;

/** Preemption, monitors, waiting and interrupts. The output does not depend on the schedule. */
public class Concurrency {
    static final Object LOCK = new Object();
    static volatile boolean flag;
    static long counter;

    static Thread start(String label, Check.Action action) {
        Thread thread = new Thread(() -> Check.outcome(label, action));
        thread.start();
        return thread;
    }

    static void awaitState(Thread thread, Thread.State state) {
        while (thread.getState() != state) {
            Thread.yield();
        }
    }

    static void preemption() throws InterruptedException {
        Thread setter = new Thread(() -> flag = true);
        setter.start();
        while (!flag) {
            counter = 0;
        }
        setter.join();
        System.out.println(setter.getName() + " " + setter.getState() + " " + setter.isAlive());
        Check.outcome("restart", setter::start);
    }

    static synchronized void increment(int depth) {
        if (depth > 0) {
            increment(depth - 1);
            return;
        }
        long before = counter;
        int[] garbage = new int[8];
        if (before % 97 == 0) {
            Thread.yield();
        }
        counter = before + garbage.length;
    }

    static void contention() throws InterruptedException {
        Thread[] threads = new Thread[300];
        for (int i = 0; i < threads.length; i++) {
            int depth = i % 50;
            threads[i] = new Thread(() -> {
                for (int round = 0; round < 10; round++) {
                    increment(depth);
                }
            });
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
        System.out.println("counter " + counter);
    }

    static final class Channel {
        private final ArrayDeque<Integer> items = new ArrayDeque<>();

        synchronized void put(int item) throws InterruptedException {
            while (items.size() == 2) {
                wait();
            }
            items.add(item);
            notifyAll();
        }

        synchronized int take() throws InterruptedException {
            while (items.isEmpty()) {
                wait(0, 1000);
            }
            notifyAll();
            return items.remove();
        }
    }

    static void channel() throws InterruptedException {
        Channel channel = new Channel();
        Thread[] producers = new Thread[3];
        for (int i = 0; i < producers.length; i++) {
            producers[i] = start("producer", () -> {
                for (int item = 0; item < 200; item++) {
                    channel.put(item);
                }
            });
        }
        int total = 0;
        for (int i = 0; i < 600; i++) {
            total += channel.take();
        }
        for (Thread producer : producers) {
            producer.join();
        }
        System.out.println("total " + total);
    }

    static void interruptIn(Thread.State state, Check.Action action) throws InterruptedException {
        Thread thread = start("interrupted in " + state, action);
        awaitState(thread, state);
        thread.interrupt();
        thread.join();
    }

    static void waitTwiceLocked() throws InterruptedException {
        synchronized (LOCK) {
            synchronized (LOCK) {
                try {
                    LOCK.wait();
                } finally {
                    System.out.println(Thread.holdsLock(LOCK) + " " + Thread.interrupted());
                }
            }
        }
    }

    static void interrupts() throws InterruptedException {
        Thread main = Thread.currentThread();
        interruptIn(Thread.State.TIMED_WAITING, () -> Thread.sleep(Long.MAX_VALUE));
        interruptIn(Thread.State.WAITING, Concurrency::waitTwiceLocked);
        interruptIn(Thread.State.WAITING, main::join);
        main.interrupt();
        Check.outcome("pending", () -> Thread.sleep(1000));
        Thread blocked;
        synchronized (LOCK) {
            blocked = start("blocked", Concurrency::waitTwiceLocked);
            awaitState(blocked, Thread.State.BLOCKED);
            blocked.interrupt();
            System.out.println(blocked.isInterrupted() + " " + main.isInterrupted());
        }
        blocked.join();
    }

    static void time() throws InterruptedException {
        long start = System.nanoTime();
        Thread.sleep(2);
        synchronized (LOCK) {
            LOCK.wait(1);
        }
        Thread.currentThread().join(1);
        System.out.println("slept " + (System.nanoTime() - start >= 4_000_000));
        Check.outcome("negative", () -> Thread.sleep(-1));
    }

    static void lockMany(int count) {
        synchronized (new Object()) {
            if (count == 0) {
                throw new IllegalStateException("unlocks them all");
            }
            lockMany(count - 1);
        }
    }

    static void families() throws InterruptedException {
        ThreadLocal<String> own = new ThreadLocal<>();
        ThreadLocal<String> inherited = new InheritableThreadLocal<>();
        own.set("own");
        inherited.set("inherited");
        ThreadGroup group = new ThreadGroup("outer") {
            @Override
            public void uncaughtException(Thread thread, Throwable e) {
                printWithoutIds(thread + " " + e.getMessage());
            }
        };
        Thread child = new Thread(new ThreadGroup(group, "inner"), () -> {
            Check.outcome("member", () -> Thread.sleep(100_000));
            throw new Error(own.get() + " " + inherited.get() + " " + new Thread("grandchild"));
        }, "child");
        inherited.set("too late");
        child.start();
        Thread[] members = new Thread[2];
        printWithoutIds(group.enumerate(members) + " " + members[0] + " " + group.activeCount());
        group.interrupt();
        child.join();
        printWithoutIds(child + " " + group.getParent());
    }

    /** Since Java 19, the text of a thread has its id. */
    static void printWithoutIds(String line) {
        System.out.println(line.replaceAll("#\\d+,", ""));
    }

    static void endings() throws InterruptedException {
        Thread failing = new Thread(() -> lockMany(500), "failing");
        failing.setUncaughtExceptionHandler((thread, e) -> printWithoutIds(thread + " " + e));
        failing.start();
        failing.join();
        Thread daemon = new Thread(() -> awaitState(failing, Thread.State.NEW));
        daemon.setDaemon(true);
        daemon.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        start("outlives main", Thread.currentThread()::join);
    }

    public static void main(String[] args) throws InterruptedException {
        preemption();
        contention();
        channel();
        interrupts();
        time();
        families();
        endings();
    }
}
