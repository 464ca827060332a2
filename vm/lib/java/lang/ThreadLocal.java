package java.lang;

import java.util.function.Supplier;

public class ThreadLocal<T> {
    /** A thread's values, as a list: a thread has few. */
    static final class Table {
        ThreadLocal<?> key;
        Object value;
        Table next;
    }

    public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
        return new ThreadLocal<S>() {
            protected S initialValue() {
                return supplier.get();
            }
        };
    }

    protected T initialValue() {
        return null;
    }

    private Table find() {
        Table entry = Thread.currentThread().locals;
        while (entry != null && entry.key != this) {
            entry = entry.next;
        }
        return entry;
    }

    @SuppressWarnings("unchecked")
    public T get() {
        Table entry = find();
        if (entry != null) {
            return (T) entry.value;
        }
        T value = initialValue();
        store(value);
        return value;
    }

    public void set(T value) {
        store(value);
    }

    private void store(T value) {
        Table entry = find();
        (entry != null ? entry : addTo(Thread.currentThread())).value = value;
    }

    final Table addTo(Thread thread) {
        Table entry = new Table();
        entry.key = this;
        entry.next = thread.locals;
        thread.locals = entry;
        return entry;
    }

    /** Called as a thread that has this value makes another. */
    void copyToChild(Object value, Thread child) {}

    public void remove() {
        Table entry = find();
        if (entry != null) {
            Thread thread = Thread.currentThread();
            entry.key = thread.locals.key;
            entry.value = thread.locals.value;
            thread.locals = thread.locals.next;
        }
    }
}
