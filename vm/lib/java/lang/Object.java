package java.lang;

public class Object {
    public Object() {}

    public final native Class<?> getClass();

    public int hashCode() {
        return System.identityHashCode(this);
    }

    public boolean equals(Object other) {
        return this == other;
    }

    protected native Object clone() throws CloneNotSupportedException;

    public String toString() {
        return getClass().getName() + "@" + Integer.toHexString(hashCode());
    }

    public final native void notify();

    public final native void notifyAll();

    public final void wait() throws InterruptedException {
        wait(0, 0);
    }

    public final void wait(long millis) throws InterruptedException {
        wait(millis, 0);
    }

    public final void wait(long millis, int nanos) throws InterruptedException {
        long timeout = Thread.toNanoseconds(millis, nanos);
        if (waitFor(this, timeout == 0 ? Thread.FOREVER : timeout)) {
            Thread.interrupted();
            throw new InterruptedException();
        }
    }

    protected void finalize() throws Throwable {}

    /** Returns whether an interrupt ended the wait. */
    static native boolean waitFor(Object monitor, long nanoseconds);
}
