package java.io;

/** The guest's files are read-only, so only the standard streams can be written. */
public class FileOutputStream extends OutputStream {
    private final OutputStream stream;

    public FileOutputStream(FileDescriptor descriptor) {
        stream = descriptor.stream;
    }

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
        stream.write(b);
    }

    public void write(byte[] bytes, int offset, int count) throws IOException {
        stream.write(bytes, offset, count);
    }
}
