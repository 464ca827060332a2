package java.lang;

import jem.vm.Native;

/** Gives the TYPE constant of each box its static type. */
final class Primitives {
    private Primitives() {}

    @SuppressWarnings("unchecked")
    static <T> Class<T> named(String name) {
        return (Class<T>) Native.primitiveClass(name);
    }
}
