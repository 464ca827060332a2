package java.util.concurrent;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import jem.Waiting;

public class CompletableFuture<T> implements Future<T>, CompletionStage<T> {
    /** What is to run on completion; null from then on. */
    private ArrayDeque<Runnable> dependents = new ArrayDeque<>();

    private T result;
    private Throwable failure;

    public static <U> CompletableFuture<U> completedFuture(U value) {
        CompletableFuture<U> future = new CompletableFuture<>();
        future.complete(value);
        return future;
    }

    public static <U> CompletableFuture<U> failedFuture(Throwable thrown) {
        CompletableFuture<U> future = new CompletableFuture<>();
        future.completeExceptionally(thrown);
        return future;
    }

    public static <U> CompletableFuture<U> supplyAsync(Supplier<U> task) {
        return supplyAsync(task, ForkJoinPool.commonPool());
    }

    public static <U> CompletableFuture<U> supplyAsync(Supplier<U> task, Executor executor) {
        return completedFuture(task).thenApplyAsync(Supplier::get, executor);
    }

    public static CompletableFuture<Void> runAsync(Runnable task) {
        return runAsync(task, ForkJoinPool.commonPool());
    }

    public static CompletableFuture<Void> runAsync(Runnable task, Executor executor) {
        return supplyAsync(
                () -> {
                    task.run();
                    return null;
                },
                executor);
    }

    public static CompletableFuture<Void> allOf(CompletableFuture<?>... futures) {
        CompletableFuture<Void> all = completedFuture(null);
        for (CompletableFuture<?> future : futures) {
            all = all.thenCombine(future, (none, value) -> none);
        }
        return all;
    }

    public static CompletableFuture<Object> anyOf(CompletableFuture<?>... futures) {
        CompletableFuture<Object> any = new CompletableFuture<>();
        for (CompletableFuture<?> future : futures) {
            future.whenDone(() -> any.completeWith(future::join));
        }
        return any;
    }

    public boolean complete(T value) {
        return finish(value, null);
    }

    public boolean completeExceptionally(Throwable thrown) {
        return finish(null, Objects.requireNonNull(thrown));
    }

    public boolean cancel(boolean interrupt) {
        return finish(null, new CancellationException()) || isCancelled();
    }

    private boolean finish(T value, Throwable thrown) {
        ArrayDeque<Runnable> waiting;
        synchronized (this) {
            if (isDone()) {
                return false;
            }
            result = value;
            failure = thrown;
            waiting = dependents;
            dependents = null;
            notifyAll();
        }
        waiting.forEach(Runnable::run);
        return true;
    }

    private void completeWith(Supplier<? extends T> step) {
        try {
            complete(step.get());
        } catch (Throwable thrown) {
            finish(
                    null,
                    thrown instanceof CompletionException
                            ? thrown
                            : new CompletionException(thrown));
        }
    }

    private void whenDone(Runnable action) {
        synchronized (this) {
            if (!isDone()) {
                dependents.push(action);
                return;
            }
        }
        action.run();
    }

    private <U> CompletableFuture<U> then(Executor executor, Supplier<? extends U> step) {
        CompletableFuture<U> next = new CompletableFuture<>();
        whenDone(() -> executor.execute(() -> next.completeWith(step)));
        return next;
    }

    public <U> CompletableFuture<U> thenApply(Function<? super T, ? extends U> function) {
        return thenApplyAsync(function, Runnable::run);
    }

    public <U> CompletableFuture<U> thenApplyAsync(Function<? super T, ? extends U> function) {
        return thenApplyAsync(function, ForkJoinPool.commonPool());
    }

    public <U> CompletableFuture<U> thenApplyAsync(
            Function<? super T, ? extends U> function, Executor executor) {
        return then(executor, () -> function.apply(join()));
    }

    public CompletableFuture<Void> thenAccept(Consumer<? super T> action) {
        return thenApply(
                value -> {
                    action.accept(value);
                    return null;
                });
    }

    public CompletableFuture<Void> thenRun(Runnable action) {
        return thenAccept(value -> action.run());
    }

    public <U> CompletableFuture<U> thenCompose(
            Function<? super T, ? extends CompletionStage<U>> function) {
        CompletableFuture<U> next = new CompletableFuture<>();
        thenApply(value -> function.apply(value).toCompletableFuture())
                .whenComplete(
                        (inner, thrown) -> {
                            if (thrown != null) {
                                next.finish(null, thrown);
                            } else {
                                inner.whenDone(() -> next.completeWith(inner::join));
                            }
                        });
        return next;
    }

    public <U, V> CompletableFuture<V> thenCombine(
            CompletionStage<? extends U> other,
            BiFunction<? super T, ? super U, ? extends V> function) {
        CompletableFuture<? extends U> second = other.toCompletableFuture();
        return then(second::whenDone, () -> function.apply(join(), second.join()));
    }

    public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> function) {
        return then(Runnable::run, () -> function.apply(result, failure));
    }

    public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> action) {
        return handle(
                (value, thrown) -> {
                    action.accept(value, thrown);
                    return join();
                });
    }

    public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> function) {
        return handle((value, thrown) -> thrown == null ? value : function.apply(thrown));
    }

    public CompletableFuture<T> toCompletableFuture() {
        return this;
    }

    public boolean isDone() {
        return dependents == null;
    }

    public boolean isCancelled() {
        return failure instanceof CancellationException;
    }

    public boolean isCompletedExceptionally() {
        return failure != null;
    }

    public T getNow(T otherwise) {
        return isDone() ? join() : otherwise;
    }

    public synchronized T join() {
        Waiting.uninterruptibly(this, this::isDone);
        if (failure == null) {
            return result;
        }
        throw isCancelled() || failure instanceof CompletionException
                ? (RuntimeException) failure
                : new CompletionException(failure);
    }

    public synchronized T get() throws InterruptedException, ExecutionException {
        while (!isDone()) {
            wait();
        }
        try {
            return join();
        } catch (CompletionException e) {
            throw new ExecutionException(e.getCause());
        }
    }

    public synchronized T get(long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        if (!Waiting.until(this, this::isDone, unit.toNanos(timeout))) {
            throw new TimeoutException();
        }
        return get();
    }
}
