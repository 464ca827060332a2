/** Hangs young nodes on an old one, so that stores take barrier traps. */
public class Chain {
    Chain next;
    long serial;
    String name;

    static void attach(Chain holder, int serial) {
        Chain node = new Chain();
        node.serial = serial;
        node.name = "link";
        holder.next = node;
    }

    static void grow(Chain root, int count) {
        for (int i = 0; i < count; i++) {
            attach(root, i);
        }
    }

    public static void main(String[] arguments) {
        Chain root = new Chain();
        System.out.println("start");
        grow(root, 2000);
        System.out.println("end " + root.next.serial);
        System.exit(arguments.length);
    }
}
