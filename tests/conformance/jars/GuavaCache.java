import com.google.common.base.Ticker;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.cache.RemovalListener;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Guava's cache: eviction, expiry, weak entries, and threads that wait for one load. */
public class GuavaCache {
    static final RemovalListener<Object, Object> PRINTER =
            removal -> System.out.println(removal + " " + removal.getCause());

    static void eviction() throws ExecutionException {
        LoadingCache<Integer, String> cache =
                CacheBuilder.newBuilder()
                        .maximumSize(3)
                        .recordStats()
                        .removalListener(PRINTER)
                        .build(CacheLoader.from(key -> "value " + key));
        for (int key : new int[] {1, 2, 3, 1, 4, 5, 1}) {
            System.out.println(cache.get(key));
        }
        cache.refresh(1);
        System.out.println(cache.getAll(List.of(5, 6)) + " " + new TreeMap<>(cache.asMap()));
        System.out.println(cache.stats().hitCount() + " " + cache.stats().evictionCount());
    }

    static void expiry() {
        AtomicLong now = new AtomicLong();
        Ticker ticker =
                new Ticker() {
                    @Override
                    public long read() {
                        return now.get();
                    }
                };
        Cache<String, String> cache =
                CacheBuilder.from("concurrencyLevel=1,expireAfterWrite=2s")
                        .ticker(ticker)
                        .removalListener(PRINTER)
                        .build();
        cache.put("key", "value");
        for (int second = 0; second < 3; second++) {
            System.out.println(cache.getIfPresent("key"));
            now.addAndGet(TimeUnit.SECONDS.toNanos(1));
        }
        cache.cleanUp();
        try {
            cache.get(
                    "key",
                    () -> {
                        throw new IOException("no value");
                    });
        } catch (ExecutionException failed) {
            System.out.println(failed);
        }
    }

    static void weakness() throws InterruptedException {
        Cache<Object, Object> cache = CacheBuilder.newBuilder().weakKeys().weakValues().build();
        cache.put("kept", "kept");
        cache.put(new Object(), "its key dies");
        cache.put("its value dies", new Object());
        for (int round = 0; round < 100 && cache.size() > 1; round++) {
            System.gc();
            Thread.sleep(1);
            cache.cleanUp();
        }
        System.out.println(cache.size() + " " + cache.asMap());
    }

    static void oneLoad() throws InterruptedException {
        AtomicInteger loads = new AtomicInteger();
        AtomicInteger sum = new AtomicInteger();
        Thread[] threads = new Thread[4];
        CountDownLatch started = new CountDownLatch(threads.length);
        LoadingCache<String, Integer> cache =
                CacheBuilder.newBuilder()
                        .build(
                                new CacheLoader<String, Integer>() {
                                    @Override
                                    public Integer load(String key) throws InterruptedException {
                                        started.await();
                                        Thread.sleep(5);
                                        return 10 * loads.incrementAndGet();
                                    }
                                });
        for (int i = 0; i < threads.length; i++) {
            threads[i] =
                    new Thread(
                            () -> {
                                started.countDown();
                                sum.addAndGet(cache.getUnchecked("key"));
                            });
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
        System.out.println(loads + " " + sum);
    }

    public static void main(String[] arguments) throws Exception {
        eviction();
        expiry();
        weakness();
        oneLoad();
    }
}
