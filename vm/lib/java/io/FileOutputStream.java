package java.io;

/** The guest's files are read-only, so none can be opened. */
public class FileOutputStream extends OutputStream {
    public FileOutputStream(String path) throws FileNotFoundException {
        throw new FileNotFoundException(path + " (Read-only file system)");
    }

    public FileOutputStream(String path, boolean append) throws FileNotFoundException {
        this(path);
    }

    public FileOutputStream(File file) throws FileNotFoundException {
        this(file.getPath());
    }

    public FileOutputStream(File file, boolean append) throws FileNotFoundException {
        this(file);
    }

    public void write(int b) throws IOException {
        throw new IOException("Stream Closed");
    }
}
