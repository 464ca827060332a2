package jem.vm;

/** What the class library needs from the runtime. Programs do not use this class. */
public final class Native {
    public static final int STDOUT = 1;
    public static final int STDERR = 2;

    private Native() {}

    /** Prints bytes on STDOUT or STDERR. The caller has checked the range. */
    public static native void write(int stream, byte[] bytes, int offset, int length);

    /** Prints the low byte of {@code value}. */
    public static native void writeByte(int stream, int value);

    /** Prints a string that is not null in UTF-8, all at once and with no use of the heap. */
    public static native void writeString(int stream, String text, boolean endLine);

    /** A resource of the class path, or null. The array is the only copy: never change it. */
    public static byte[] resource(String path) {
        return find(false, path);
    }

    /** A file below the folder that the user named, or null. Never change the array. */
    public static byte[] file(String path) {
        return find(true, path);
    }

    private static byte[] find(boolean files, String path) {
        for (int i = 0; i < Image.fileCount(files); i++) {
            if (Image.fileName(files, i).equals(path)) {
                return Image.fileBytes(files, i);
            }
        }
        return null;
    }

    /** String.intern. */
    public static String intern(String text) {
        return Interned.intern(text);
    }

    /** The class of a primitive type, such as "int" or "void". */
    public static Class<?> primitiveClass(String name) {
        return Image.findClass(name, true);
    }

    /** A new array of the same class as {@code array}. */
    public static native <T> T[] newArrayLike(T[] array, int length);

    /** A new array, or null if the program links no array of that component type. */
    public static native Object newArray(Class<?> component, int length);

    /** As {@code multianewarray} makes them. No length is negative. */
    public static Object newArrays(Class<?> type, int[] lengths) {
        return Upcalls.newDimension(type, lengths, 0);
    }

    /** The length of an array of any type. The caller has checked that it is one. */
    public static native int arrayLength(Object array);

    public static native int floatToBits(float value);

    public static native float bitsToFloat(int bits);

    public static native long doubleToBits(double value);

    public static native double bitsToDouble(long bits);

    // These are C's functions, with C's special cases.

    public static native double sin(double x);

    public static native double cos(double x);

    public static native double tan(double x);

    public static native double asin(double x);

    public static native double acos(double x);

    public static native double atan(double x);

    public static native double sinh(double x);

    public static native double cosh(double x);

    public static native double tanh(double x);

    public static native double exp(double x);

    public static native double expm1(double x);

    public static native double log(double x);

    public static native double log10(double x);

    public static native double log1p(double x);

    public static native double sqrt(double x);

    public static native double cbrt(double x);

    public static native double floor(double x);

    public static native double ceil(double x);

    public static native double rint(double x);

    public static native double atan2(double y, double x);

    public static native double pow(double x, double y);

    public static native double hypot(double x, double y);

    public static native double remainder(double x, double y);
}
