/** Small enough for a netlist: old objects get young ones, through a few collections. */
public final class Garbage {
    private Garbage next;
    private final int[] payload = new int[40];

    public static void main(String[] arguments) {
        Garbage[] kept = new Garbage[8];
        for (int i = 0; i < 200; i++) {
            Garbage young = new Garbage();
            young.payload[0] = i;
            if (kept[i % kept.length] == null) {
                kept[i % kept.length] = young;
            }
            kept[i % kept.length].next = young;
        }
        int sum = 0;
        for (Garbage old : kept) {
            sum += old.next.payload[0];
        }
        System.out.println("The last eight add up to " + sum);
        if (sum != 8 * 192 + 28) {
            throw new AssertionError("an object was lost");
        }
    }
}
