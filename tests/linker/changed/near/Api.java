package near;

/** What Stale finds when it runs. */
public class Api {
    public static void madeStatic() {}

    private void madePrivate() {}

    public native void unbound();

    public abstract static class MadeAbstract {}

    public static class Deserter {}

    public interface First {
        default void common() {}

        void madeAbstract();
    }

    public interface Second {
        default void common() {}
    }
}
