import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.TreeSet;

/** Prints what chapter 12.6 of the language specification settles about finalizers. */
@SuppressWarnings({"deprecation", "removal"})
public final class Finalizers {
    private static final Set<String> EVENTS = new TreeSet<>();
    private static volatile Object saved;
    private static WeakReference<Object> weak;
    private static WeakReference<Object> weakToContents;
    private static PhantomReference<Object> phantom;

    static class Named implements Cloneable {
        String name;
        Object contents;

        Named(String name) {
            this.name = name;
        }

        Named copy() throws CloneNotSupportedException {
            return (Named) clone();
        }

        @Override
        protected void finalize() {
            record(name);
        }
    }

    static final class Silenced extends Named {
        Silenced() {
            super("silenced");
        }

        @Override
        protected void finalize() {}
    }

    static final class Reflected extends Named {
        Reflected() {
            super("reflected");
        }
    }

    static final class Thrower extends Named {
        Thrower() {
            super("thrower");
        }

        @Override
        protected void finalize() {
            super.finalize();
            throw new IllegalStateException();
        }
    }

    static final class Phoenix extends Named {
        Phoenix() {
            super("phoenix");
            contents = Cell.list(100);
        }

        @Override
        protected void finalize() {
            super.finalize();
            record(Thread.currentThread().getName() + " " + Thread.currentThread().isDaemon());
            saved = this;
        }
    }

    /** It has no finalizer of its own, and its constructor fails after that of Object. */
    static class Failing {
        Failing(int value) {
            throw new IllegalArgumentException();
        }
    }

    static final class Unborn extends Failing {
        Unborn(int divisor) {
            super(1 / divisor);
        }

        @Override
        protected void finalize() {
            record("half-made");
        }
    }

    private Finalizers() {}

    private static void record(String event) {
        synchronized (EVENTS) {
            EVENTS.add(EVENTS.contains(event) ? event + " again" : event);
        }
    }

    private static void collect(String title) throws InterruptedException {
        System.gc();
        Thread.sleep(60);
        System.runFinalization();
        synchronized (EVENTS) {
            System.out.println(title + ": " + EVENTS);
            EVENTS.clear();
        }
    }

    private static void makeEachKind() throws Exception {
        new Silenced();
        new Thrower();
        Reflected.class.getDeclaredConstructor().newInstance();
        Named original = new Named("original");
        original.copy().name = "clone";
        saved = original;
    }

    private static void makeRing() {
        Named first = new Named("first");
        Named second = new Named("second");
        first.contents = second;
        second.contents = first;
    }

    private static void failToMake(int divisor) {
        try {
            new Unborn(divisor);
        } catch (RuntimeException expected) {
            record(expected.getClass().getSimpleName());
        }
    }

    private static void makePhoenix(ReferenceQueue<Object> queue) {
        Phoenix phoenix = new Phoenix();
        weak = new WeakReference<>(phoenix);
        weakToContents = new WeakReference<>(phoenix.contents);
        phantom = new PhantomReference<>(phoenix, queue);
    }

    public static void main(String[] args) throws Exception {
        makeEachKind();
        collect("each kind");
        saved = null;
        collect("dropped later");
        makeRing();
        collect("a ring");
        failToMake(0);
        collect("failed before Object()");
        failToMake(1);
        collect("failed after Object()");

        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        makePhoenix(queue);
        collect("resurrection");
        collect("while it lives again");
        Cell.checkList((Cell) ((Phoenix) saved).contents, 100);
        System.out.println(weak.get() + " " + weakToContents.get() + " " + queue.poll());
        saved = null;
        collect("its second death");
        System.out.println("phantom: " + (queue.remove() == phantom));
        System.out.println("threads: " + Thread.activeCount());
    }
}
