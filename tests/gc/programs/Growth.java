import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Grows one collection after another, by ever larger arrays, and drops each when it is full. */
public final class Growth {
    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        for (int round = 0; round < 4; round++) {
            growMap(bytes / (2 * Cell.BYTES + 32));
            growList(bytes / (Cell.BYTES + 10));
            growText(bytes / 6);
        }
        Load.finish();
    }

    private static void growMap(int count) {
        Map<Integer, Cell> map = new HashMap<>();
        for (int i = 0; i < count; i++) {
            map.put(i, new Cell(i, null));
        }
        for (int i = 0; i < count; i++) {
            map.get(i).check(i);
        }
    }

    private static void growList(int count) {
        List<Cell> list = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            list.add(new Cell(i, null));
        }
        for (int i = 0; i < count; i++) {
            list.get(i).check(i);
        }
    }

    private static void growText(int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append("0123456789");
        }
        Load.require(text.toString().charAt(length - 1) == '0' + (length - 1) % 10, "wrong text");
    }
}
