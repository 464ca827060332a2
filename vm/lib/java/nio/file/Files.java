package java.nio.file;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The ways to read a file. The guest cannot write one. */
public final class Files {
    private Files() {}

    public static boolean exists(Path path, LinkOption... options) {
        return path.toFile().exists();
    }

    public static boolean isRegularFile(Path path, LinkOption... options) {
        return exists(path);
    }

    public static InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        if (!exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        return new FileInputStream(path.toFile());
    }

    public static long size(Path path) throws IOException {
        return newInputStream(path).available();
    }

    public static byte[] readAllBytes(Path path) throws IOException {
        return newInputStream(path).readAllBytes();
    }

    public static String readString(Path path) throws IOException {
        return new String(readAllBytes(path));
    }

    public static String readString(Path path, Charset charset) throws IOException {
        return new String(readAllBytes(path), charset);
    }

    public static BufferedReader newBufferedReader(Path path) throws IOException {
        return newBufferedReader(path, Charset.defaultCharset());
    }

    public static BufferedReader newBufferedReader(Path path, Charset charset) throws IOException {
        return new BufferedReader(new InputStreamReader(newInputStream(path), charset));
    }

    public static Stream<String> lines(Path path) throws IOException {
        return newBufferedReader(path).lines();
    }

    public static Stream<String> lines(Path path, Charset charset) throws IOException {
        return newBufferedReader(path, charset).lines();
    }

    public static List<String> readAllLines(Path path) throws IOException {
        return new ArrayList<>(lines(path).toList());
    }

    public static List<String> readAllLines(Path path, Charset charset) throws IOException {
        return new ArrayList<>(lines(path, charset).toList());
    }
}
