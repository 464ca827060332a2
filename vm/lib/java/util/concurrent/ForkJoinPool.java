package java.util.concurrent;

public class ForkJoinPool extends Pool {
    private static final ForkJoinPool COMMON = new ForkJoinPool(Integer.MAX_VALUE);

    public ForkJoinPool() {
        this(1);
    }

    public ForkJoinPool(int parallelism) {
        super(
                parallelism,
                task -> {
                    Thread worker = new Thread(task);
                    worker.setDaemon(true);
                    return worker;
                });
    }

    public static ForkJoinPool commonPool() {
        return COMMON;
    }

    public <T> T invoke(ForkJoinTask<T> task) {
        return task.invoke();
    }

    public <T> ForkJoinTask<T> submit(ForkJoinTask<T> task) {
        execute(task);
        return task;
    }
}
