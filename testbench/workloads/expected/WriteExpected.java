import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/**
 * Records what the workloads print on the host's JVM, all in one process to keep the build quick.
 * The arguments are a file that list_runs wrote, and the folder that its paths are relative to.
 */
public final class WriteExpected {
    private WriteExpected() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        for (String run : Files.readAllLines(Paths.get(args[0]))) {
            String[] fields = run.split(" ");
            record(fields[0], fields[1], Paths.get(args[1], fields[2]));
        }
    }

    private static void record(String mainClass, String size, Path output)
            throws IOException, ReflectiveOperationException {
        try (PrintStream out = new PrintStream(output.toFile(), "UTF-8")) {
            System.setOut(out);
            Object args = new String[] {size};
            Class.forName(mainClass).getMethod("main", String[].class).invoke(null, args);
            if (out.checkError()) {
                throw new IOException("cannot write " + output);
            }
        }
    }
}
