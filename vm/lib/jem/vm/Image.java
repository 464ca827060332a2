package jem.vm;

/** What the linker has put in the image. A method is named by its address. */
public final class Image {
    private Image() {}

    /** The linked class or primitive type of that name, or null. */
    public static Class<?> findClass(String name, boolean primitive) {
        for (int i = classCount() - 1; i >= 0; i--) {
            Class<?> candidate = classAt(i);
            if (candidate.isPrimitive() == primitive && candidate.getName().equals(name)) {
                return candidate;
            }
        }
        return null;
    }

    public static native boolean isFromLibrary(Class<?> type);

    /** An instance of the initialized class, for {@link #construct}. */
    public static <T> T allocate(Class<T> type) throws InstantiationException {
        if (constructor(type) == 0) {
            throw new InstantiationException(type.getName());
        }
        Initialization.ensure(type);
        return newObject(type);
    }

    public static void construct(Object instance) {
        callWith(instance, constructor(instance.getClass()));
    }

    /** The constructor without parameters of a concrete class, or 0. */
    public static native int constructor(Class<?> type);

    private static native <T> T newObject(Class<T> type);

    static native void call(int method);

    static native void callWith(Object argument, int method);

    public static native Object callForResult(int method);

    private static native int classCount();

    private static native Class<?> classAt(int number);

    static native Class<?> mainClass();

    static native int mainMethod();

    /** Lies in the image, where no reference may change. */
    static native String[] arguments();

    /** Every string of the image, sorted. */
    static native String[] strings();

    // These read the user's files, or else the resources of the class path.

    static native int fileCount(boolean files);

    static native String fileName(boolean files, int index);

    static native byte[] fileBytes(boolean files, int index);
}
