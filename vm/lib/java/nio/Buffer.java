package java.nio;

public abstract class Buffer {
    private final int capacity;
    private int limit;
    private int position;
    private int mark = -1;

    Buffer(int capacity) {
        this.capacity = capacity;
        limit = capacity;
    }

    public final int capacity() {
        return capacity;
    }

    public final int limit() {
        return limit;
    }

    public final int position() {
        return position;
    }

    public final int remaining() {
        return limit - position;
    }

    public final boolean hasRemaining() {
        return position < limit;
    }

    private static void check(String name, int value, String boundName, int bound) {
        if (value < 0) {
            throw new IllegalArgumentException(name + " < 0: (" + value + " < 0)");
        }
        if (value > bound) {
            throw new IllegalArgumentException(
                    name + " > " + boundName + ": (" + value + " > " + bound + ")");
        }
    }

    public Buffer limit(int value) {
        check("newLimit", value, "capacity", capacity);
        limit = value;
        return position(Math.min(position, value));
    }

    public Buffer position(int value) {
        check("newPosition", value, "limit", limit);
        position = value;
        mark = mark > value ? -1 : mark;
        return this;
    }

    public Buffer mark() {
        mark = position;
        return this;
    }

    public Buffer reset() {
        if (mark < 0) {
            throw new InvalidMarkException();
        }
        position = mark;
        return this;
    }

    public Buffer rewind() {
        position = 0;
        mark = -1;
        return this;
    }

    public Buffer flip() {
        limit = position;
        return rewind();
    }

    public Buffer clear() {
        limit = capacity;
        return rewind();
    }

    // These three return the index at which that many elements may be accessed.
    final int reading(int count) {
        if (count > limit - position) {
            throw new BufferUnderflowException();
        }
        position += count;
        return position - count;
    }

    final int writing(int count) {
        if (count > limit - position) {
            throw new BufferOverflowException();
        }
        return reading(count);
    }

    final int at(int index, int count) {
        if (index < 0 || count > limit - index) {
            throw new IndexOutOfBoundsException();
        }
        return index;
    }
}
