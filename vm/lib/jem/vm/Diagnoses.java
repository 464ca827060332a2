package jem.vm;

/** Works out why a cast or an arraycopy failed, and says so as OpenJDK does. */
final class Diagnoses {
    private Diagnoses() {}

    static String ofCast(Class<?> actual, Class<?> wanted) {
        String from = actual.getName();
        String to = wanted.getName();
        String homes =
                home(actual).equals(home(wanted))
                        ? from + " and " + to + " are in " + home(actual)
                        : from + " is in " + home(actual) + "; " + to + " is in " + home(wanted);
        return "class " + from + " cannot be cast to class " + to + " (" + homes + ")";
    }

    private static String home(Class<?> type) {
        return Image.isFromLibrary(type)
                ? "module java.base of loader 'bootstrap'"
                : "unnamed module of loader 'app'";
    }

    static RuntimeException ofCopy(Object from, int fromIndex, Object to, int toIndex, int count) {
        String fault = typeFault(from.getClass(), to.getClass());
        if (fault != null) {
            return new ArrayStoreException("arraycopy: " + fault);
        }
        fault = rangeFault(from, fromIndex, to, toIndex, count);
        if (fault != null) {
            return new ArrayIndexOutOfBoundsException("arraycopy: " + fault);
        }
        Class<?> source = from.getClass().getComponentType();
        Class<?> target = to.getClass().getComponentType();
        if (!source.isAssignableFrom(target)) {
            return new ArrayStoreException(
                    "arraycopy: " + mismatch(source.getName(), target.getName()));
        }
        return new ArrayStoreException(
                "arraycopy: element type mismatch: can not cast one of the elements of "
                        + source.getName()
                        + "[] to the type of the destination array, "
                        + target.getName());
    }

    private static String typeFault(Class<?> from, Class<?> to) {
        if (!from.isArray()) {
            return "source type " + from.getName() + " is not an array";
        }
        if (!to.isArray()) {
            return "destination type " + to.getName() + " is not an array";
        }
        return kind(from).equals(kind(to)) ? null : mismatch(kind(from), kind(to));
    }

    private static String mismatch(String from, String to) {
        return "type mismatch: can not copy " + from + "[] into " + to + "[]";
    }

    private static String rangeFault(
            Object from, int fromIndex, Object to, int toIndex, int count) {
        if (fromIndex < 0) {
            return outside("source", fromIndex, from);
        }
        if (toIndex < 0) {
            return outside("destination", toIndex, to);
        }
        if (count < 0) {
            return "length " + count + " is negative";
        }
        if ((long) fromIndex + count > Native.arrayLength(from)) {
            return outside("last source", (long) fromIndex + count, from);
        }
        if ((long) toIndex + count > Native.arrayLength(to)) {
            return outside("last destination", (long) toIndex + count, to);
        }
        return null;
    }

    private static String outside(String which, long index, Object array) {
        String shape = kind(array.getClass()) + "[" + Native.arrayLength(array) + "]";
        return which + " index " + index + " out of bounds for " + shape;
    }

    private static String kind(Class<?> array) {
        Class<?> component = array.getComponentType();
        return component.isPrimitive() ? component.getName() : "object array";
    }
}
