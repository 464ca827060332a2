package jem.vm;

/** How threads begin and end, and with the last of them, the program. */
public final class Threads {
    /** Threads that are alive and are not daemons. */
    private static int userThreads;

    private static int exitStatus;

    /** Reporting the spare OutOfMemoryError may throw it again, which must not change its trace. */
    static Throwable beingReported;

    private Threads() {}

    public static synchronized void countUserThreads(int change) {
        userThreads += change;
    }

    static void runMain() {
        Thread main = Thread.createMain();
        userThreads = 1;
        try {
            System.out.flush(); // makes the console while there is room for it
            Initialization.ensure(Image.mainClass());
            Image.callWith(Image.arguments().clone(), Image.mainMethod());
        } catch (Throwable uncaught) {
            exitStatus = 1;
            dispatch(main, uncaught);
            if (uncaught instanceof OutOfMemoryError) {
                print("jemsim: the option --heap gives a program more memory\n");
            }
        }
        end(main);
    }

    static void runCurrent() {
        Thread self = Thread.currentThread();
        try {
            self.run();
        } catch (Throwable uncaught) {
            dispatch(self, uncaught);
        }
        end(self);
    }

    private static void dispatch(Thread self, Throwable uncaught) {
        beingReported = uncaught;
        try {
            self.getUncaughtExceptionHandler().uncaughtException(self, uncaught);
        } catch (Throwable another) {
            printWithoutHeap(self, another instanceof OutOfMemoryError ? uncaught : another);
        }
        beingReported = null;
    }

    private static void printWithoutHeap(Thread self, Throwable uncaught) {
        print("Exception in thread \"");
        print(self.getName());
        print("\" ");
        print(uncaught.getClass().getName());
        if (uncaught instanceof VirtualMachineError && uncaught.getMessage() != null) {
            print(": ");
            print(uncaught.getMessage());
        }
        print("\n");
        int[] addresses = Throwable.getBacktrace(uncaught);
        if (addresses != null) {
            Backtrace.print(addresses, uncaught);
        }
    }

    private static void print(String text) {
        Native.writeString(Native.STDERR, text, false);
    }

    private static void end(Thread self) {
        Thread.markEnded(self);
        if (!self.isDaemon() && leaveAsLast()) {
            Runtime.exitWith(exitStatus);
        }
        exitThread();
    }

    private static synchronized boolean leaveAsLast() {
        return --userThreads == 0;
    }

    /** Frees the running thread's stacks, and never returns. */
    private static native void exitThread();
}
