package java.lang;

import jem.vm.Finalizer;

public class Runtime {
    private static Runtime instance;

    /** The shutdown hooks, newest first. */
    private static Hook hooks;

    private static boolean shuttingDown;

    private static final class Hook {
        final Thread thread;
        Hook next;

        Hook(Thread thread, Hook next) {
            this.thread = thread;
            this.next = next;
        }
    }

    private Runtime() {}

    public static synchronized Runtime getRuntime() {
        if (instance == null) {
            instance = new Runtime();
        }
        return instance;
    }

    public void exit(int status) {
        exitWith(status);
    }

    public void halt(int status) {
        stop(status);
    }

    public void gc() {
        collect();
    }

    public void runFinalization() {
        Finalizer.awaitAll();
    }

    /** For jem.vm, from where the method is out of reach. */
    public static void invokeFinalizer(Object object) throws Throwable {
        object.finalize();
    }

    public native long freeMemory();

    public native long totalMemory();

    public long maxMemory() {
        return totalMemory();
    }

    public int availableProcessors() {
        return 1;
    }

    public synchronized void addShutdownHook(Thread hook) {
        checkNotShuttingDown();
        if (hook.isAlive()) {
            throw new IllegalArgumentException("Hook already running");
        }
        for (Hook each = hooks; each != null; each = each.next) {
            if (each.thread == hook) {
                throw new IllegalArgumentException("Hook previously registered");
            }
        }
        hooks = new Hook(hook, hooks);
    }

    public synchronized boolean removeShutdownHook(Thread hook) {
        checkNotShuttingDown();
        Hook before = null;
        for (Hook each = hooks; each != null; each = each.next) {
            if (each.thread == hook) {
                if (before == null) {
                    hooks = each.next;
                } else {
                    before.next = each.next;
                }
                return true;
            }
            before = each;
        }
        return false;
    }

    /** For System and jem.vm, which must be able to exit when the heap is full. */
    public static void exitWith(int status) {
        synchronized (Hook.class) {
            shuttingDown = true;
            try {
                runHooks();
            } finally {
                stop(status);
            }
        }
    }

    private static void runHooks() {
        for (Hook each = hooks; each != null; each = each.next) {
            each.thread.start();
        }
        for (Hook each = hooks; each != null; each = each.next) {
            while (each.thread.isAlive()) {
                try {
                    each.thread.join();
                } catch (InterruptedException e) {
                    // An interrupt does not cut the shutdown short.
                }
            }
        }
    }

    private static void checkNotShuttingDown() {
        if (shuttingDown) {
            throw new IllegalStateException("Shutdown in progress");
        }
    }

    static native void collect();

    private static native void stop(int status);
}
