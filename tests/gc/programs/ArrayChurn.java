/** Replaces arrays at random. The second argument is the size of the longest, in bytes. */
public final class ArrayChurn {
    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        int longest = Integer.parseInt(args[1]);
        int[][] arrays = new int[2 * bytes / longest][];
        int held = 0;
        for (int step = 0; step < 30 * arrays.length; step++) {
            int i = Load.random(arrays.length);
            if (arrays[i] != null) {
                Load.checkStamped(arrays[i], i);
                held -= 4 * arrays[i].length;
                arrays[i] = null;
            }
            int size = longest / 8 + Load.random(longest - longest / 8);
            if (held + size <= bytes) {
                arrays[i] = Load.stamped(size, i);
                held += 4 * arrays[i].length;
            }
        }
        Load.finish();
    }
}
