import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;

/** Runs out of heap and of stack, and carries on. */
public class Exhaustion {
    static Object[] hoard;
    static int depth;

    static void fillHeap() {
        for (; ; ) {
            hoard = new Object[] {hoard, new byte[500]};
        }
    }

    static void askTooMuch() {
        hoard = new Object[1 << 30];
    }

    static void heap() {
        for (int round = 0; round < 2; round++) {
            try {
                fillHeap();
            } catch (OutOfMemoryError e) {
                hoard = null;
                System.out.println(e.getClass().getName() + " in " + e.getStackTrace()[0]);
            }
            System.out.println(new byte[700_000].length);
        }
        state();
        Check.outcome("grid", () -> hoard = new long[1 << 14][1 << 14]);
    }

    static final class Resource implements AutoCloseable {
        private final Runnable onClose;

        Resource(Runnable onClose) {
            this.onClose = onClose;
        }

        void use(Runnable action) {
            action.run();
        }

        @Override
        public void close() {
            onClose.run();
        }
    }

    /** Nothing that a program does to one such error may show in the next. */
    static void leavesNoState(Runnable exhaust) {
        for (int round = 0; round < 2; round++) {
            try (Resource resource = new Resource(() -> hoard[0] = null)) {
                resource.use(
                        () -> {
                            try {
                                exhaust.run();
                            } finally {
                                hoard = null;
                            }
                        });
            } catch (VirtualMachineError e) {
                System.out.println(e + " " + e.getSuppressed().length + " " + e.getCause());
                Check.outcome("cause", () -> e.initCause(new Error()));
                e.setStackTrace(new StackTraceElement[0]);
                e.fillInStackTrace();
            }
        }
    }

    /** Runs apart, since only OpenJDK's first few errors are distinct objects. */
    static void twice() {
        try (Resource resource = new Resource(Exhaustion::askTooMuch)) {
            resource.use(Exhaustion::askTooMuch);
        } catch (OutOfMemoryError e) {
            System.out.println("twice: " + e);
        }
    }

    static void state() {
        Check.outcome("longest", () -> hoard = new Object[Integer.MAX_VALUE - 2]);
        Check.outcome("too long", () -> hoard = new Object[Integer.MAX_VALUE - 1]);
        leavesNoState(Exhaustion::askTooMuch);
        leavesNoState(Exhaustion::fillHeap);
        leavesNoState(Exhaustion::recurse);
    }

    /** Locals that are out of scope still hold their objects, and must not keep them alive. */
    static void scopes() {
        try {
            int size = 500;
            Object[] chain = new Object[0];
            for (; ; ) {
                chain = new Object[] {chain, new byte[size]};
            }
        } catch (OutOfMemoryError e) {
            System.out.println("room again: " + new byte[700_000].length);
        }
        for (int round = 0; round < 3; round++) {
            byte[] most = new byte[700_000];
            System.out.println(most.length);
        }
    }

    static void identity() throws InterruptedException {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object kept = new Object();
        int hash = kept.hashCode();
        WeakReference<Object> strong = new WeakReference<>(kept, queue);
        WeakReference<Object> weak = new WeakReference<>(new int[10], queue);
        WeakReference<String> literal = new WeakReference<>("literal");
        System.gc();
        System.out.println((strong.get() == kept) + " " + weak.get() + " " + literal.get());
        System.out.println((queue.remove() == weak) + " " + queue.poll());
        PhantomReference<Object> phantom = new PhantomReference<>(kept, queue);
        System.out.println(phantom.get() + " " + (new SoftReference<>(kept).get() == kept));
        strong.clear();
        System.out.println((hash == kept.hashCode()) + " " + strong.get());
    }

    /** Each frame holds the only reference to an object, once as a local and once as an operand. */
    static int holdWhileDeep(int n) {
        int[] mine = {n};
        int below = n == 0 ? 0 : second(new int[] {n}, holdWhileDeep(n - 1));
        return below + new int[30].length - mine[0];
    }

    static int second(int[] first, int rest) {
        return 2 * first[0] + rest;
    }

    static void recurse() {
        depth++;
        recurse();
    }

    static long recurseOnOperands(long n) {
        return n + (n + (n + (n + (n + (n + (n + (n + (n + (n + recurseOnOperands(n))))))))));
    }

    static synchronized void recurseLocked() {
        try {
            recurseLocked();
        } finally {
            depth--;
        }
    }

    static void stack() {
        System.out.println(holdWhileDeep(5000));
        for (int round = 0; round < 2; round++) {
            depth = 0;
            try {
                recurse();
            } catch (StackOverflowError e) {
                System.out.println(e + " " + (depth > 10_000) + " " + e.getStackTrace().length);
            }
        }
        Check.outcome("operands", () -> recurseOnOperands(1));
        Check.outcome("locked", Exhaustion::recurseLocked);
        System.out.println(Thread.holdsLock(Exhaustion.class));
    }

    /** Integer.valueOf needs a class that OpenJDK has ready, and that jemsim first meets here. */
    static int useLibraryAtTheBrim() {
        try {
            return useLibraryAtTheBrim();
        } catch (StackOverflowError e) {
            return Integer.valueOf(10).hashCode();
        }
    }

    static void overflowTogether() throws InterruptedException {
        Thread[] threads = new Thread[8];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Thread(() -> Check.outcome("together", Exhaustion::recurse));
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        if (args.length > 0) {
            twice();
            return;
        }
        heap();
        scopes();
        identity();
        stack();
        Thread other = new Thread(Exhaustion::stack);
        other.start();
        other.join();
        overflowTogether();
        System.out.println(useLibraryAtTheBrim());
    }
}
