/** Moves old objects about all the time, by every route that stores a reference. */
public final class Mutation {
    private static final int WIDTH = 100;
    private static Cell parked;

    public static void main(String[] args) {
        int height = Load.liveBytes(args) / (WIDTH * (2 * Cell.BYTES + 8));
        Cell[][] rows = new Cell[height][WIDTH];
        int[][] values = new int[height][WIDTH];
        for (int step = 0; step < 4 * height * WIDTH; step++) {
            int y = step / WIDTH % height;
            rows[y][step % WIDTH] = new Cell(step, new Cell(-step, null));
            values[y][step % WIDTH] = step;
            if (step >= height * WIDTH) {
                int other = Load.random(height);
                mutate(rows, values, Load.random(height), other);
                check(rows[other][step % WIDTH], values[other][step % WIDTH]);
            }
        }
        for (int i = 0; i < height * WIDTH; i++) {
            check(rows[i / WIDTH][i % WIDTH], values[i / WIDTH][i % WIDTH]);
        }
        Load.finish();
    }

    private static void mutate(Cell[][] rows, int[][] values, int one, int other) {
        int x = Load.random(WIDTH - 4);
        switch (Load.random(32)) {
            case 0:
                rows[one] = rows[one].clone();
                break;
            case 1:
            case 2:
                swapRuns(rows[one], rows[other], x, new Cell[4]);
                swapRuns(values[one], values[other], x, new int[4]);
                break;
            default:
                swapThroughStatic(rows[one], rows[other], x);
                int value = values[one][x];
                values[one][x] = values[other][x];
                values[other][x] = value;
        }
    }

    private static void swapRuns(Object one, Object other, int x, Object spare) {
        System.arraycopy(one, x, spare, 0, 4);
        System.arraycopy(other, x, one, x, 4);
        System.arraycopy(spare, 0, other, x, 4);
    }

    private static void swapThroughStatic(Cell[] one, Cell[] other, int x) {
        parked = one[x];
        Cell child = parked.next;
        parked.next = null;
        one[x] = other[x];
        other[x] = new Cell(parked.value, child);
    }

    private static void check(Cell cell, int value) {
        cell.check(value);
        cell.next.check(-value);
    }
}
