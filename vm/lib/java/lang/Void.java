package java.lang;

public final class Void {
    public static final Class<Void> TYPE = Primitives.named("void");

    private Void() {}
}
