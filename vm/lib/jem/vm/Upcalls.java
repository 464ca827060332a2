package jem.vm;

/**
 * The methods that the runtime calls, as vm/image.h lists them. Messages are OpenJDK's. This class
 * must have no static initializer.
 */
final class Upcalls {
    private Upcalls() {}

    static void runMain() {
        Exhaustion.prepare();
        Threads.runMain();
    }

    static void runThread() {
        Threads.runCurrent();
    }

    static void initialize(Class<?> type) {
        Initialization.ensure(type);
        Initialization.retryGuard();
    }

    /** {@code multianewarray}. The lengths lie on the operand stack, below the arguments. */
    static Object newArrays(Class<?> type, int dimensions) {
        int[] lengths = new int[dimensions];
        for (int i = dimensions - 1; i >= 0; i--) {
            int length = popOperand();
            lengths[i] = length;
        }
        for (int length : lengths) {
            if (length < 0) {
                badLength(length);
            }
        }
        return newDimension(type, lengths, 0);
    }

    static Object newDimension(Class<?> type, int[] lengths, int dimension) {
        Object array = newArray(type, lengths[dimension]);
        if (dimension + 1 < lengths.length) {
            Object[] rows = (Object[]) array;
            Class<?> rowType = type.getComponentType();
            for (int i = 0; i < rows.length; i++) {
                rows[i] = newDimension(rowType, lengths, dimension + 1);
            }
        }
        return array;
    }

    /** The cases are those of vm_failure. */
    static void fail(int failure, String message) {
        switch (failure) {
            case 0:
                throw new NoClassDefFoundError(message);
            case 1:
                throw new NoSuchMethodError(message);
            case 2:
                throw new NoSuchFieldError(message);
            case 3:
                throw new AbstractMethodError(message);
            case 4:
                throw new IncompatibleClassChangeError(message);
            case 5:
                throw new InstantiationError(message);
            case 6:
                throw new UnsatisfiedLinkError(message);
            case 7:
                throw new IllegalAccessError(message);
            default:
                throw new BootstrapMethodError(message);
        }
    }

    static void nullPointer(String action, String cause) {
        throw new NullPointerException(action == null ? null : action.concat(cause));
    }

    static void outOfBounds(int index, int length) {
        throw new ArrayIndexOutOfBoundsException(
                "Index " + index + " out of bounds for length " + length);
    }

    static void divideByZero() {
        throw new ArithmeticException("/ by zero");
    }

    static void badLength(int length) {
        if (length < 0) {
            throw new NegativeArraySizeException(Integer.toString(length));
        }
        throw Exhaustion.ofHeap("Requested array size exceeds VM limit");
    }

    static void badCast(Class<?> actual, Class<?> wanted) {
        throw new ClassCastException(Diagnoses.ofCast(actual, wanted));
    }

    static void badStore(Class<?> value) {
        throw new ArrayStoreException(value.getName());
    }

    static void badCopy(Object from, int fromIndex, Object to, int toIndex, int count) {
        throw Diagnoses.ofCopy(from, fromIndex, to, toIndex, count);
    }

    static void notCloneable(Class<?> type) throws CloneNotSupportedException {
        throw new CloneNotSupportedException(type.getName());
    }

    static void notOwner() {
        throw new IllegalMonitorStateException("current thread is not owner");
    }

    static void outOfMemory() {
        throw Exhaustion.ofHeap(Exhaustion.HEAP_SPACE);
    }

    static void stackOverflow() {
        throw Throwable.sealed(new StackOverflowError());
    }

    private static native int popOperand();

    private static native Object newArray(Class<?> type, int length);
}
