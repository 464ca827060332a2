package java.util.concurrent;

import java.util.Objects;
import jem.Waiting;

public class FutureTask<V> implements Runnable, Future<V> {
    private final Callable<V> task;
    private Thread runner;
    private V result;
    private Throwable failure;
    private boolean done;
    private boolean cancelled;

    public FutureTask(Callable<V> task) {
        this.task = Objects.requireNonNull(task);
    }

    public FutureTask(Runnable task, V result) {
        this(Executors.callable(task, result));
    }

    /** For a subclass that overrides call(). */
    FutureTask() {
        task = null;
    }

    V call() throws Exception {
        return task.call();
    }

    public void run() {
        synchronized (this) {
            if (done || runner != null) {
                return;
            }
            runner = Thread.currentThread();
        }
        try {
            result = call();
        } catch (Throwable thrown) {
            failure = thrown;
        }
        finish();
    }

    private synchronized void finish() {
        done = true;
        notifyAll();
    }

    public synchronized boolean cancel(boolean interrupt) {
        if (done) {
            return false;
        }
        cancelled = true;
        if (interrupt && runner != null) {
            runner.interrupt();
        }
        finish();
        return true;
    }

    public boolean isCancelled() {
        return cancelled;
    }

    public boolean isDone() {
        return done;
    }

    public synchronized V get() throws InterruptedException, ExecutionException {
        while (!done) {
            wait();
        }
        return getUninterruptibly();
    }

    final synchronized V getUninterruptibly() throws ExecutionException {
        Waiting.uninterruptibly(this, this::isDone);
        if (cancelled) {
            throw new CancellationException();
        }
        if (failure != null) {
            throw new ExecutionException(failure);
        }
        return result;
    }

    public synchronized V get(long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        if (!Waiting.until(this, this::isDone, unit.toNanos(timeout))) {
            throw new TimeoutException();
        }
        return get();
    }
}
