package java.io;

public class FileWriter extends OutputStreamWriter {
    public FileWriter(String path) throws IOException {
        super(new FileOutputStream(path));
    }

    public FileWriter(String path, boolean append) throws IOException {
        this(path);
    }

    public FileWriter(File file) throws IOException {
        this(file.getPath());
    }

    public FileWriter(File file, boolean append) throws IOException {
        this(file);
    }
}
