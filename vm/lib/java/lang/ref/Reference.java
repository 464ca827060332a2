package java.lang.ref;

/** A collector clears the referent once nothing else reaches it, and enqueues the reference. */
public abstract class Reference<T> {
    // These four are gc_weak in gc/api/layout.h. Once it is made, only the firmware touches them.
    private Object referent;
    private int link;
    private ReferenceQueue<? super T> queue;
    private Reference<?> next;

    Reference(T referent) {
        initialize(this, referent);
    }

    Reference(T referent, ReferenceQueue<? super T> queue) {
        this.queue = queue;
        initialize(this, referent);
    }

    @SuppressWarnings("unchecked")
    public T get() {
        return (T) read(this);
    }

    public final native boolean refersTo(T object);

    public native void clear();

    public native boolean enqueue();

    public native boolean isEnqueued();

    /** The call itself keeps the object on the stack until here. */
    public static void reachabilityFence(Object object) {}

    private static native void initialize(Reference<?> reference, Object referent);

    private static native Object read(Reference<?> reference);
}
