import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Prints a resource, and then each file that is named. */
public class Reader {
    static void print(InputStream stream) throws IOException {
        System.out.println(new String(stream.readAllBytes(), "UTF-8"));
    }

    public static void main(String[] paths) throws IOException {
        print(Reader.class.getResourceAsStream("note.txt"));
        for (String path : paths) {
            try {
                print(new FileInputStream(path));
            } catch (IOException refused) {
                System.out.println("absent");
            }
        }
    }
}
