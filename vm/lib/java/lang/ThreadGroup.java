package java.lang;

/** There is one group, which holds every thread. */
public class ThreadGroup implements Thread.UncaughtExceptionHandler {
    /** Not made by an initializer, which a full heap would fail for good. */
    private static ThreadGroup main;

    private ThreadGroup() {}

    static synchronized ThreadGroup main() {
        if (main == null) {
            main = new ThreadGroup();
        }
        return main;
    }

    public final String getName() {
        return "main";
    }

    public int activeCount() {
        return Thread.activeCount();
    }

    @Override
    public void uncaughtException(Thread thread, Throwable exception) {
        Thread.UncaughtExceptionHandler handler = Thread.getDefaultUncaughtExceptionHandler();
        if (handler != null) {
            handler.uncaughtException(thread, exception);
            return;
        }
        // Whatever needs much of the heap comes before the first word is printed.
        exception.getStackTrace();
        synchronized (System.err) {
            System.err.print("Exception in thread \"" + thread.getName() + "\" ");
            exception.printStackTrace(System.err);
        }
    }
}
