package java.util.concurrent;

import java.util.Arrays;
import java.util.Collection;

/** There is one CPU, so a forked task runs at once in the thread that forks it. */
public abstract class ForkJoinTask<V> extends FutureTask<V> {
    ForkJoinTask() {}

    public final ForkJoinTask<V> fork() {
        run();
        return this;
    }

    public final V invoke() {
        return fork().join();
    }

    public final V join() {
        try {
            return getUninterruptibly();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        }
    }

    public static void invokeAll(ForkJoinTask<?> first, ForkJoinTask<?> second) {
        first.invoke();
        second.invoke();
    }

    public static void invokeAll(ForkJoinTask<?>... tasks) {
        invokeAll(Arrays.asList(tasks));
    }

    public static <T extends ForkJoinTask<?>> Collection<T> invokeAll(Collection<T> tasks) {
        for (T task : tasks) {
            task.invoke();
        }
        return tasks;
    }
}
