/** Changes abruptly between the smallest objects, middling arrays, and nothing that survives. */
public final class Phases {
    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        Cell keepsakes = null;
        for (int round = 0; round < 3; round++) {
            holdSmallest(bytes);
            keepsakes = new Cell(round, keepsakes);
            holdArrays(bytes, 2500 + 1000 * round);
            for (int i = 0; i < bytes / Cell.BYTES; i++) {
                new Cell(i, null).check(i);
            }
        }
        Cell.checkList(keepsakes, 3);
        Load.finish();
    }

    private static void holdSmallest(int bytes) {
        Object[][] rows = new Object[bytes / (16 * 64)][];
        for (int i = 0; i < 2 * 64 * rows.length; i++) {
            if (i % 64 == 0) {
                rows[i / 64 % rows.length] = new Object[64];
            }
            rows[i / 64 % rows.length][i % 64] = new Object();
        }
    }

    private static void holdArrays(int bytes, int size) {
        int[][] arrays = new int[bytes / size][];
        for (int i = 0; i < 2 * arrays.length; i++) {
            arrays[i % arrays.length] = Load.stamped(size, i % arrays.length);
        }
        for (int i = 0; i < arrays.length; i++) {
            Load.checkStamped(arrays[i], i);
        }
    }
}
