package java.util.concurrent;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import jem.Waiting;

public interface ExecutorService extends Executor {
    void shutdown();

    List<Runnable> shutdownNow();

    boolean isShutdown();

    boolean isTerminated();

    boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException;

    default <T> Future<T> submit(Callable<T> task) {
        FutureTask<T> future = new FutureTask<>(task);
        execute(future);
        return future;
    }

    default <T> Future<T> submit(Runnable task, T result) {
        return submit(Executors.callable(task, result));
    }

    default Future<?> submit(Runnable task) {
        return submit(task, null);
    }

    default <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks)
            throws InterruptedException {
        List<Future<T>> futures = new ArrayList<>();
        for (Callable<T> task : tasks) {
            futures.add(submit(task));
        }
        for (Future<T> future : futures) {
            synchronized (future) {
                Waiting.until(future, future::isDone, Waiting.FOREVER);
            }
        }
        return futures;
    }

    default <T> T invokeAny(Collection<? extends Callable<T>> tasks)
            throws InterruptedException, ExecutionException {
        ExecutionException last = null;
        for (Callable<T> task : tasks) {
            try {
                return submit(task).get();
            } catch (ExecutionException e) {
                last = e;
            }
        }
        if (last == null) {
            throw new IllegalArgumentException();
        }
        throw last;
    }
}
