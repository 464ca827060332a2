package workloads.natives;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Bytes;
import workloads.common.Check;
import workloads.common.Checksum;

/** Exercises the VM's native methods: resources, arraycopy, clone and Class.forName. */
public final class TestNative implements Backlog.Item {
    private static final byte[] RESOURCE_TEXT =
            Bytes.ascii("This line is read from the class path.\n");

    private final int round;
    private final Plugin plugin;
    private final long[] shifted;

    private TestNative(int round) throws IOException, ReflectiveOperationException,
            CloneNotSupportedException {
        this.round = round;
        Plugin original = (Plugin) Class.forName("workloads.natives.Plugin").newInstance();
        original.serial += round;
        original.data = readResource();
        plugin = original.copy();
        Check.that(plugin != original && plugin.data == original.data, "a clone is a shallow copy");

        long[] numbers = new long[64 + round % 64];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = plugin.serial + i;
        }
        shifted = numbers.clone();
        System.arraycopy(shifted, 0, shifted, 1, shifted.length - 1);
        Check.that(numbers[1] == plugin.serial + 1, "a clone has its own elements");
    }

    private static byte[] readResource() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (InputStream in = TestNative.class.getResourceAsStream("resource.txt")) {
            Check.that(in != null, "the resource exists");
            byte[] buffer = new byte[16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                text.write(buffer, 0, count);
            }
        }
        return text.toByteArray();
    }

    @Override
    public void finish(Checksum results) {
        Check.equal(RESOURCE_TEXT, plugin.data, "the resource");
        long serial = (1L << 40) + round;
        Check.that(plugin.serial == serial && shifted[0] == serial, "a clone has the same values");
        for (int i = 1; i < shifted.length; i++) {
            Check.that(shifted[i] == serial + i - 1, "an overlapping copy shifts the elements");
        }
        results.add(plugin.data);
        results.add((int) shifted[shifted.length - 1]);
    }

    private static String outcomeOfCopy(Object from, Object to, int count) {
        try {
            System.arraycopy(from, 0, to, 0, count);
            return "copied";
        } catch (ArrayStoreException e) {
            return "type";
        } catch (IndexOutOfBoundsException e) {
            return "bounds";
        } catch (NullPointerException e) {
            return "null";
        }
    }

    private static boolean classExists(String name) {
        try {
            return Class.forName(name) != null;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private static void checkFailures() {
        Check.equal("bounds", outcomeOfCopy(new int[2], new int[1], 2), "a copy past the end");
        Check.equal("type", outcomeOfCopy(new int[1], new long[1], 1), "a copy of int to long");
        Check.equal("null", outcomeOfCopy(null, new int[1], 0), "a copy from null");
        Object[] mixed = {"text", new Plugin()};
        String[] strings = new String[2];
        Check.equal("type", outcomeOfCopy(mixed, strings, 2), "a copy of mixed objects");
        Check.that(strings[0] == mixed[0] && strings[1] == null, "a copy stops at the misfit");
        Check.that(!classExists("workloads.natives.Absent"), "an absent class is not found");
        Check.that(TestNative.class.getResourceAsStream("absent") == null, "no absent resource");
    }

    public static Checksum run(int rounds) {
        checkFailures();
        Backlog<TestNative> backlog = Backlog.scaled(rounds, 24);
        try {
            for (int round = 0; round < rounds; round++) {
                backlog.add(new TestNative(round));
            }
        } catch (IOException | ReflectiveOperationException | CloneNotSupportedException e) {
            throw new IllegalStateException(e.toString());
        }
        return backlog.drain();
    }

    public static void main(String[] args) {
        int rounds = Arguments.size(args);
        System.out.println(rounds + " rounds of native calls, " + run(rounds));
    }
}
