package jem.vm;

/** Class initialization, as section 5.5 of the JVM specification orders it. */
public final class Initialization {
    // vm_class_state of vm/image.h
    private static final int READY = 0;
    private static final int FRESH = 1;
    private static final int INITIALIZING = 2;
    private static final int FAILED = 3;

    /** Why a class has failed, for the cause of each later NoClassDefFoundError. */
    private static final class Failure {
        Class<?> type;
        Throwable thrown;
        String thread;
        Failure earlier;
    }

    private static Failure lastFailure;

    private Initialization() {}

    public static void ensure(Class<?> type) {
        if (state(type) == READY) {
            return;
        }
        // A full heap or stack must not cost a program the library for good: OpenJDK would have
        // initialized most of it before main.
        int onFailure = Image.isFromLibrary(type) ? FRESH : FAILED;
        if (!claim(type)) {
            return;
        }
        int outcome = onFailure;
        try {
            if (type.getSuperclass() != null) {
                ensure(type.getSuperclass());
                ensureInterfacesWithDefaults(type);
            }
            if (initializer(type) != 0) {
                Image.call(initializer(type));
            }
            outcome = READY;
        } catch (Throwable thrown) {
            if (outcome == FAILED) {
                noteFailure(type, thrown);
            }
            throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
        } finally {
            synchronized (Initialization.class) {
                setState(type, outcome);
                Initialization.class.notifyAll();
            }
        }
    }

    /** Returns whether it falls to this thread to initialize the class now. */
    private static synchronized boolean claim(Class<?> type) {
        if (state(type) == INITIALIZING && !isMine(type)) {
            awaitOtherThread(type);
        }
        if (state(type) == FAILED) {
            Error error = new NoClassDefFoundError("Could not initialize class " + type.getName());
            error.initCause(causeOfFailure(type));
            throw error;
        }
        if (state(type) != FRESH) {
            return false;
        }
        setState(type, INITIALIZING);
        return true;
    }

    private static void awaitOtherThread(Class<?> type) {
        boolean interrupted = false;
        while (state(type) == INITIALIZING) {
            try {
                Initialization.class.wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static void ensureInterfacesWithDefaults(Class<?> type) {
        for (int i = 0; Class.interfaceAt(type, i) != null; i++) {
            Class<?> each = Class.interfaceAt(type, i);
            ensureInterfacesWithDefaults(each);
            if (hasDefaults(each)) {
                ensure(each);
            }
        }
    }

    private static synchronized void noteFailure(Class<?> type, Throwable thrown) {
        Failure failure = new Failure();
        failure.type = type;
        failure.thrown = thrown;
        failure.thread = Thread.currentThread().getName();
        failure.earlier = lastFailure;
        lastFailure = failure;
    }

    /** Null if there was no room to note it. */
    private static Error causeOfFailure(Class<?> type) {
        for (Failure each = lastFailure; each != null; each = each.earlier) {
            if (each.type == type) {
                String message = each.thrown.getMessage();
                String thrown =
                        each.thrown.getClass().getName() + (message == null ? "" : ": " + message);
                String text = "Exception " + thrown + " [in thread \"" + each.thread + "\"]";
                Error cause = new ExceptionInInitializerError(text);
                cause.setStackTrace(each.thrown.getStackTrace());
                return cause;
            }
        }
        return null;
    }

    /** Leaves the calling method, and runs again the guard that called it. */
    static native void retryGuard();

    private static native int state(Class<?> type);

    private static native void setState(Class<?> type, int state);

    private static native boolean isMine(Class<?> type);

    private static native boolean hasDefaults(Class<?> type);

    private static native int initializer(Class<?> type);
}
