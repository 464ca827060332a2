/** Leaves large arrays scattered over the heap, then needs all the room between them at once. */
public final class Fragments {
    private static final int PIECES = 16;

    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        int[][] pieces = new int[PIECES][];
        for (int i = 0; i < PIECES; i++) {
            pieces[i] = Load.stamped(bytes / PIECES, i);
        }
        for (int i = 0; i < PIECES; i += 2) {
            pieces[i] = null;
        }
        Load.checkStamped(Load.stamped(bytes / 2, -1), -1);
        for (int i = 1; i < PIECES; i += 2) {
            Load.checkStamped(pieces[i], i);
        }
        Load.finish();
    }
}
