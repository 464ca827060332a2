/**
 * What the programs share. Each takes the kibibytes to keep alive, checks its own data, and prints
 * "intact".
 */
final class Load {
    private static int seed = 1;
    private static Object sink;

    private Load() {}

    static int liveBytes(String[] args) {
        return Integer.parseInt(args[0]) * 1024;
    }

    static int random(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed >>> 8) % bound;
    }

    /** Garbage that a nursery cannot keep from the old generation, since a static has held it. */
    static void promoteGarbage(int bytes) {
        for (int i = 0; i < bytes; i += Cell.BYTES) {
            sink = new Cell(i, null);
        }
    }

    static int[] stamped(int bytes, int stamp) {
        int[] array = new int[bytes / 4];
        for (int i = 0; i < array.length; i += 61) {
            require(array[i] == 0, "a new array is not zeroed");
            array[i] = stamp + i;
        }
        return array;
    }

    static void checkStamped(int[] array, int stamp) {
        for (int i = 0; i < array.length; i += 61) {
            require(array[i] == stamp + i, "an array has changed");
        }
    }

    static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalStateException(complaint);
        }
    }

    static void finish() {
        System.out.println("intact");
    }
}
