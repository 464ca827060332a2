import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** java.util.concurrent, ThreadLocal and Timer. The output does not depend on the schedule. */
public class Concurrency {
    static final int THREADS = 3;
    static final ThreadLocal<int[]> LOCAL = ThreadLocal.withInitial(() -> new int[1]);
    static int guarded;

    public static void main(String[] arguments) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        counters(pool);
        handOver(pool);
        conditions(pool);
        futures(pool);
        pool.shutdown();
        Show.line(pool.awaitTermination(1, TimeUnit.MINUTES), pool.isTerminated());
        Show.failureKinds(() -> pool.execute(() -> {}), () -> new ReentrantLock().unlock());
        timer();
        stages();
        Show.line(ForkJoinPool.commonPool().invoke(new Fibonacci(10)));
    }

    static void counters(ExecutorService pool) throws Exception {
        AtomicInteger count = new AtomicInteger();
        AtomicLong most = new AtomicLong();
        Map<Integer, Integer> tally = new ConcurrentHashMap<>();
        List<Integer> log = new CopyOnWriteArrayList<>();
        Lock lock = new ReentrantReadWriteLock().writeLock();
        CyclicBarrier barrier = new CyclicBarrier(THREADS, () -> log.add(count.get()));
        Callable<Integer> task =
                () -> {
                    for (int i = 1; i <= 120; i++) {
                        most.accumulateAndGet(count.incrementAndGet(), Math::max);
                        tally.merge(i % 4, 1, Integer::sum);
                        LOCAL.get()[0]++;
                        lock.lock();
                        int old = guarded;
                        Thread.yield();
                        guarded = old + 1;
                        lock.unlock();
                        if (i % 40 == 0) {
                            barrier.await();
                        }
                    }
                    return LOCAL.get()[0];
                };
        for (Future<Integer> future : pool.invokeAll(Collections.nCopies(THREADS, task))) {
            Show.line(future.get());
        }
        Show.line(
                count,
                most,
                tally,
                log,
                guarded,
                LOCAL.get(),
                count.compareAndSet(0, 1),
                new AtomicReference<>("a").updateAndGet(s -> s + "b"),
                new AtomicBoolean().getAndSet(true));
    }

    static void handOver(ExecutorService pool) throws Exception {
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(2);
        Semaphore done = new Semaphore(0);
        pool.submit(
                () -> {
                    for (int i = 0; i < 20; i++) {
                        queue.put(i);
                    }
                    done.release(2);
                    return null;
                });
        List<Integer> taken = new ArrayList<>();
        while (taken.size() < 20) {
            taken.add(queue.take());
        }
        done.acquire();
        Show.line(
                taken,
                queue.poll(1, TimeUnit.MILLISECONDS),
                done.tryAcquire(2),
                done.availablePermits());
    }

    static void conditions(ExecutorService pool) throws Exception {
        ReentrantLock lock = new ReentrantLock();
        Condition ready = lock.newCondition();
        lock.lock();
        lock.lock();
        Show.line(pool.submit(() -> lock.tryLock()).get(), ready.await(1, TimeUnit.MILLISECONDS));
        pool.execute(
                () -> {
                    lock.lock();
                    guarded = -1;
                    ready.signal();
                    lock.unlock();
                });
        while (guarded >= 0) {
            ready.await();
        }
        Show.line(lock.getHoldCount());
    }

    static void futures(ExecutorService pool) throws Exception {
        CountDownLatch never = new CountDownLatch(1);
        Future<?> stuck =
                pool.submit(
                        () -> {
                            never.await();
                            return null;
                        });
        Show.results(
                () -> pool.submit(() -> Integer.parseInt("x")).get(),
                () -> stuck.get(1, TimeUnit.MILLISECONDS),
                () -> stuck.cancel(true),
                stuck::get,
                () -> TimeUnit.HOURS.toSeconds(2),
                () -> TimeUnit.DAYS.toNanos(Long.MAX_VALUE));
    }

    static void stages() {
        CompletableFuture<Integer> six =
                CompletableFuture.supplyAsync(() -> 2)
                        .thenCombine(CompletableFuture.supplyAsync(() -> 3), (a, b) -> a * b);
        CompletableFuture<Integer> failed = six.thenApply(n -> Integer.parseInt("x" + n));
        Show.results(
                six.thenCompose(n -> CompletableFuture.completedFuture(n + 1))::get,
                failed::join,
                failed::get,
                failed.exceptionally(e -> e.getMessage().length())::join,
                CompletableFuture.allOf(six, failed)::join,
                CompletableFuture.anyOf(six)::join);
    }

    static final class Fibonacci extends RecursiveTask<Integer> {
        private final int n;

        Fibonacci(int n) {
            this.n = n;
        }

        protected Integer compute() {
            return n < 2 ? n : new Fibonacci(n - 1).fork().join() + new Fibonacci(n - 2).compute();
        }
    }

    static void timer() throws InterruptedException {
        Timer timer = new Timer();
        CountDownLatch ticks = new CountDownLatch(3);
        TimerTask task =
                new TimerTask() {
                    public void run() {
                        ticks.countDown();
                    }
                };
        timer.scheduleAtFixedRate(task, 1, 2);
        ticks.await();
        Show.line(task.cancel(), task.cancel());
        Show.failures(() -> timer.schedule(task, 1));
        timer.cancel();
    }
}
