/** Only a deep stack holds the objects, and it shrinks and grows while they are collected. */
public final class DeepStack {
    private static final int CELLS_PER_FRAME = 2;

    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        int depth = bytes / (CELLS_PER_FRAME * Cell.BYTES);
        for (int round = 0; round < 2; round++) {
            descend(depth, bytes);
            for (int dive = 0; dive < 8; dive++) {
                dive(depth, new Cell(dive, null), bytes / 8).check(dive);
            }
        }
        Load.finish();
    }

    private static void descend(int depth, int garbage) {
        Cell held = Cell.list(CELLS_PER_FRAME);
        if (depth > 0) {
            descend(depth - 1, garbage);
        } else {
            Load.promoteGarbage(garbage);
        }
        Load.promoteGarbage(Cell.BYTES);
        Cell.checkList(held, CELLS_PER_FRAME);
    }

    /** Allocates nothing on the way down. */
    private static Cell dive(int depth, Cell held, int garbage) {
        if (depth == 0) {
            Load.promoteGarbage(garbage);
            return held;
        }
        return dive(depth - 1, held, garbage);
    }
}
