package java.util;

public abstract class TimerTask implements Runnable {
    long due;

    /** Positive for a fixed rate, negative for a fixed delay, and 0 for a single run. */
    long period;

    boolean scheduled;
    boolean finished;

    protected TimerTask() {}

    public boolean cancel() {
        boolean prevented = scheduled && !finished;
        finished = true;
        return prevented;
    }

    public long scheduledExecutionTime() {
        return due - Math.abs(period);
    }
}
