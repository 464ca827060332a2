/** Fills the heap, drops it all, and then needs it back for one array of the given size. */
public final class Exhaustion {
    /** The last of them may or may not have been made when the old generation runs full. */
    private static final int LINKS_IN_A_NURSERY = 102;

    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        Cell keepsakes = null;
        int firstCount = fill(0);
        for (int round = 0; round < 3; round++) {
            fill(round * round * 1500);
            keepsakes = new Cell(round, keepsakes);
            Load.checkStamped(Load.stamped(bytes, round), round);
        }
        Load.require(fill(0) > firstCount - LINKS_IN_A_NURSERY, "the heap has shrunk");
        Cell.checkList(keepsakes, 3);
        Load.finish();
    }

    private static int fill(int payload) {
        Object[] chain = null;
        int count = 0;
        try {
            for (;; count++) {
                chain = new Object[] {chain, new byte[payload]};
            }
        } catch (OutOfMemoryError expected) {
            for (int i = 0; i < count; i++) {
                chain = (Object[]) chain[0];
            }
            Load.require(chain == null, "the chain has changed");
            return count;
        }
    }
}
