package java.io;

public class FileInputStream extends InputStream {
    private ByteArrayInputStream contents;

    public FileInputStream(String path) throws FileNotFoundException {
        this(new File(path));
    }

    public FileInputStream(File file) throws FileNotFoundException {
        byte[] bytes = file.contents();
        if (bytes == null) {
            throw new FileNotFoundException(file + " (No such file or directory)");
        }
        contents = new ByteArrayInputStream(bytes);
    }

    private ByteArrayInputStream open() throws IOException {
        if (contents == null) {
            throw new IOException("Stream Closed");
        }
        return contents;
    }

    public int read() throws IOException {
        return open().read();
    }

    public int read(byte[] bytes, int offset, int count) throws IOException {
        return count == 0 ? 0 : open().read(bytes, offset, count);
    }

    public byte[] readAllBytes() throws IOException {
        return open().readAllBytes();
    }

    public long skip(long count) throws IOException {
        return open().skip(count);
    }

    public int available() throws IOException {
        return open().available();
    }

    public void close() {
        contents = null;
    }
}
