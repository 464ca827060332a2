package java.lang.ref;

/** A collector clears the referent once nothing else reaches it. */
public abstract class Reference<T> {
    // These two are gc_weak in gc/api/layout.h. Only the collector touches them.
    private Object referent;
    private int link;

    Reference(T referent) {
        initialize(this, referent);
    }

    Reference(T referent, ReferenceQueue<? super T> queue) {
        this(referent);
        if (queue != null && referent != null) {
            queue.watch(this);
        }
    }

    @SuppressWarnings("unchecked")
    public T get() {
        return (T) read(this);
    }

    public final boolean refersTo(T object) {
        return read(this) == object;
    }

    public void clear() {
        erase(this);
    }

    /** The call itself keeps the object on the stack until here. */
    public static void reachabilityFence(Object object) {}

    private static native void initialize(Reference<?> reference, Object referent);

    private static native Object read(Reference<?> reference);

    private static native void erase(Reference<?> reference);
}
