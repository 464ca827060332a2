/** Builds binary trees of many depths from the leaves up, beside one that lasts. */
public final class Trees {
    private static final int NODE_BYTES = 20;

    private final Trees left;
    private final Trees right;

    private Trees(Trees left, Trees right) {
        this.left = left;
        this.right = right;
    }

    private static Trees build(int nodes) {
        return nodes == 0 ? null : new Trees(build(nodes / 2), build((nodes - 1) / 2));
    }

    private static int count(Trees tree) {
        return tree == null ? 0 : 1 + count(tree.left) + count(tree.right);
    }

    public static void main(String[] args) {
        int half = Load.liveBytes(args) / NODE_BYTES / 2;
        Trees lasting = build(half);
        for (int nodes = half; nodes > 16; nodes /= 8) {
            for (int i = 0; i < 6 * half / nodes; i++) {
                Load.require(count(build(nodes)) == nodes, "a tree has changed");
            }
        }
        Load.require(count(lasting) == half, "the lasting tree has changed");
        Load.finish();
    }
}
