import java.lang.reflect.Array;

/** Every pairing of array, index and value in java.lang.reflect.Array. */
public class ReflectedArrays {
    static final Object[] VALUES = {
        null, "text", true, (byte) -1, 'c', (short) -300, 16_777_217, Long.MAX_VALUE - 1, 1.5f, 2.5
    };

    static Object[] arrays() {
        return new Object[] {
            null, "no array", new String[1], new Number[1], new int[1][], new boolean[1],
            new byte[1], new char[1], new short[1], new int[1], new long[1], new float[1],
            new double[1]
        };
    }

    static void access(Object array, int index) {
        for (Object value : VALUES) {
            Show.failures(() -> Array.set(array, index, value));
            Show.results(() -> Array.get(array, index));
        }
        Show.failures(
                () -> Array.setBoolean(array, index, true),
                () -> Array.setDouble(array, index, 1),
                () -> Array.setFloat(array, index, 2),
                () -> Array.setLong(array, index, 3),
                () -> Array.setInt(array, index, 4),
                () -> Array.setShort(array, index, (short) 5),
                () -> Array.setChar(array, index, 'F'),
                () -> Array.setByte(array, index, (byte) -7));
        Show.results(
                () -> Array.getLength(array),
                () -> Array.getBoolean(array, index),
                () -> Array.getByte(array, index),
                () -> Array.getChar(array, index),
                () -> Array.getShort(array, index),
                () -> Array.getInt(array, index),
                () -> Array.getLong(array, index),
                () -> Array.getFloat(array, index),
                () -> Array.getDouble(array, index));
    }

    public static void main(String[] arguments) {
        for (int index = -1; index <= 1; index++) {
            for (Object array : arrays()) {
                Show.line(array == null ? null : array.getClass(), index);
                access(array, index);
            }
        }
        Show.results(
                () -> Array.newInstance(String.class, 2),
                () -> Array.newInstance(int.class, -1),
                () -> Array.newInstance(void.class, 1),
                () -> Array.newInstance(void.class, -1),
                () -> Array.newInstance(null, 1),
                () -> Array.newInstance(int.class, 2, 3),
                () -> (String[][][]) Array.newInstance(String.class, 1, 0, 2),
                () -> Array.newInstance(int.class, 0, -3),
                () -> Array.newInstance(int.class, new int[0]));
    }
}
