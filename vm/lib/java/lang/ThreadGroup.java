package java.lang;

/** There is one group, which holds every thread. */
public class ThreadGroup implements Thread.UncaughtExceptionHandler {
    static final ThreadGroup MAIN = new ThreadGroup();

    private ThreadGroup() {}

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
