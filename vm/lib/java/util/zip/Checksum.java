package java.util.zip;

public interface Checksum {
    void update(int b);

    void update(byte[] bytes, int offset, int count);

    long getValue();

    void reset();

    default void update(byte[] bytes) {
        update(bytes, 0, bytes.length);
    }
}
