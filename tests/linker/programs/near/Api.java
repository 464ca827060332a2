package near;

/** What Stale is compiled against. */
public class Api {
    public int removedField;

    public void removed() {}

    public void madeStatic() {}

    public void madePrivate() {}

    public native void unbound();

    public static class MadeAbstract {}

    public static class Deserter implements First {}

    public interface First {
        default void common() {}

        default void madeAbstract() {}
    }

    public interface Second {}
}
