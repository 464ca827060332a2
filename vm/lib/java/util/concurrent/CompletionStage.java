package java.util.concurrent;

/** CompletableFuture is the only kind. */
public interface CompletionStage<T> {
    CompletableFuture<T> toCompletableFuture();
}
