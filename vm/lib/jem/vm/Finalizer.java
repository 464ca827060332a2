package jem.vm;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;

/**
 * The final reference to one finalizable object. When only this refers to the object, the collector
 * revives the object and enqueues this for the finalizer thread. The linker takes in that thread,
 * and calls of {@link #note}, only for a program that has a finalizer. This class must have no
 * static initializer.
 */
public final class Finalizer extends PhantomReference<Object> {
    /** More than one, so that a backlog shrinks however fast the program makes new objects. */
    private static final int AWAITED_FOR_EACH_NEW = 2;

    /** A finalizer that takes longer than this may be waiting for the thread that waits for it. */
    private static final long PATIENCE_NANOS = 200_000_000;

    private static final int HEAP_BYTES_PER_RESERVED_BYTE = 32;
    private static final int MOST_RESERVED_BYTES = 32 * 1024;

    private static ReferenceQueue<Object> due;
    private static Thread thread;

    /** The list of those whose objects have not been finalized, which keeps them reachable. */
    private static Finalizer newest;

    private static volatile int finished;

    /** The one whose finalizer has outlasted a thread's patience. No thread waits for it again. */
    private static Object stalled;

    /** Is given up when the heap is full of revived objects, so that their finalizers can run. */
    private static byte[] reserve;

    // This one is gc_final.revived in gc/api/layout.h.
    private Object revived;

    private Finalizer older;
    private Finalizer newer;

    private Finalizer(Object object) {
        super(object, due);
    }

    /** Takes the place of the constructor of Object, and is called for clones too. */
    static void note(Object object) {
        if (isFinalizable(object)) {
            enlist(object);
            awaitFinalizers(AWAITED_FOR_EACH_NEW);
        }
    }

    /**
     * An allocation has failed. The heap may be full of objects that wait for their finalizers, so
     * it is tried again for as long as running those makes a difference.
     */
    static Object allocateAgain(Class<?> type, int length, Object original) {
        reserve = null;
        awaitAll();
        int before;
        do {
            before = finished;
            Object made = tryToAllocate(type, length, original);
            if (made != null) {
                if (original != null) {
                    note(made);
                }
                return made;
            }
            awaitAll();
        } while (finished != before);
        return throwOutOfMemory();
    }

    /** Runtime.runFinalization. */
    public static void awaitAll() {
        awaitFinalizers(Integer.MAX_VALUE);
    }

    private static Finalizer nextDue() {
        return due == null ? null : (Finalizer) ReferenceQueue.firstOf(due);
    }

    /** Gives way until so many more have run, or none is due, or waiting is of no use. */
    private static void awaitFinalizers(int count) {
        int before = finished;
        while (finished - before < count && awaitOne()) {}
    }

    /** A reference stays in the queue until its finalizer has returned. */
    private static boolean awaitOne() {
        int before = finished;
        Finalizer awaited = nextDue();
        if (awaited == null || awaited == stalled || Thread.currentThread() == thread) {
            return false;
        }
        long start = System.nanoTime();
        while (finished == before && nextDue() == awaited) {
            if (waitsForCaller(thread)) {
                return false;
            }
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                stalled = awaited;
                return false;
            }
            Thread.yield();
        }
        return true;
    }

    private static void enlist(Object object) {
        if (thread == null) {
            startThread();
        }
        if (reserve == null && nextDue() == null) {
            renewReserve();
        }
        new Finalizer(object).link();
    }

    private static synchronized void startThread() {
        if (thread == null) {
            due = new ReferenceQueue<>();
            Thread made = new Thread(ThreadGroup.createSystemGroup(), Finalizer::run, "Finalizer");
            made.setDaemon(true);
            made.start();
            thread = made;
        }
    }

    private static void renewReserve() {
        Runtime runtime = Runtime.getRuntime();
        int bytes = (int) runtime.totalMemory() / HEAP_BYTES_PER_RESERVED_BYTE;
        bytes = Math.min(bytes, MOST_RESERVED_BYTES);
        if (runtime.freeMemory() > HEAP_BYTES_PER_RESERVED_BYTE / 4 * bytes) {
            reserve = (byte[]) tryToAllocate(byte[].class, bytes, null);
        }
    }

    private void link() {
        synchronized (Finalizer.class) {
            older = newest;
            if (older != null) {
                older.newer = this;
            }
            newest = this;
        }
    }

    private void unlink() {
        synchronized (Finalizer.class) {
            if (older != null) {
                older.newer = newer;
            }
            if (newer != null) {
                newer.older = older;
            } else {
                newest = older;
            }
            older = null;
            newer = null;
        }
    }

    private static void run() {
        while (true) {
            try {
                ReferenceQueue.awaitFirst(due);
                nextDue().runFinalizer();
            } catch (InterruptedException | OutOfMemoryError ignored) {
                // The second comes from making the first. Nothing stops this thread.
            }
        }
    }

    /** It has a frame of its own, so that the waiting thread's stack holds no object. */
    private void runFinalizer() {
        try {
            Runtime.invokeFinalizer(revived);
        } catch (Throwable ignored) {
            // JLS 12.6: an exception ends this finalizer, and has no other effect.
        }
        revived = null;
        unlink();
        finished++;
        due.poll();
    }

    private static native boolean isFinalizable(Object object);

    private static native Object throwOutOfMemory();

    /** Whether the thread is blocked on a monitor that the caller holds. */
    private static native boolean waitsForCaller(Thread thread);

    /** A copy of {@code original} unless that is null. Returns null if there is no room. */
    private static native Object tryToAllocate(Class<?> type, int length, Object original);
}
