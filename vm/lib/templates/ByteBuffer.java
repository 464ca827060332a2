//# file java/nio/ByteBuffer.java
package java.nio;

import java.util.Arrays;

/** A buffer over an array. There are no views or slices. */
public class ByteBuffer extends Buffer {
    private final byte[] bytes;
    private ByteOrder order = ByteOrder.BIG_ENDIAN;

    private ByteBuffer(byte[] bytes) {
        super(bytes.length);
        this.bytes = bytes;
    }

    public static ByteBuffer allocate(int capacity) {
        return wrap(new byte[capacity]);
    }

    public static ByteBuffer allocateDirect(int capacity) {
        return allocate(capacity);
    }

    public static ByteBuffer wrap(byte[] bytes) {
        return new ByteBuffer(bytes);
    }

    public static ByteBuffer wrap(byte[] bytes, int offset, int count) {
        return wrap(bytes).limit(offset + count).position(offset);
    }

    public final boolean hasArray() {
        return true;
    }

    public final byte[] array() {
        return bytes;
    }

    public final int arrayOffset() {
        return 0;
    }

    public final ByteOrder order() {
        return order;
    }

    public final ByteBuffer order(ByteOrder value) {
        order = value;
        return this;
    }

    //# for name in mark reset rewind flip clear
    public ByteBuffer $name$() {
        super.$name$();
        return this;
    }
    //# end

    //# for name in limit position
    public ByteBuffer $name$(int value) {
        super.$name$(value);
        return this;
    }
    //# end

    public ByteBuffer compact() {
        int count = remaining();
        System.arraycopy(bytes, position(), bytes, 0, count);
        return clear().position(count);
    }

    public ByteBuffer get(byte[] target) {
        return get(target, 0, target.length);
    }

    public ByteBuffer get(byte[] target, int offset, int count) {
        System.arraycopy(bytes, reading(count), target, offset, count);
        return this;
    }

    public final ByteBuffer put(byte[] source) {
        return put(source, 0, source.length);
    }

    public ByteBuffer put(byte[] source, int offset, int count) {
        System.arraycopy(source, offset, bytes, writing(count), count);
        return this;
    }

    public ByteBuffer put(ByteBuffer source) {
        int count = source.remaining();
        return put(source.bytes, source.reading(count), count);
    }

    private long load(int start, int size) {
        long value = 0;
        for (int i = 0; i < size; i++) {
            value =
                    value << 8
                            | bytes[start + (order == ByteOrder.BIG_ENDIAN ? i : size - 1 - i)]
                                    & 0xff;
        }
        return value;
    }

    private ByteBuffer store(int start, int size, long value) {
        for (int i = 0; i < size; i++) {
            bytes[start + (order == ByteOrder.BIG_ENDIAN ? size - 1 - i : i)] =
                    (byte) (value >> 8 * i);
        }
        return this;
    }

    //# for Type,type,size,bits,fromBits,toBits in -,byte,1,byte,-,- Char,char,2,char,-,-
    //#     Short,short,2,short,-,- Int,int,4,int,-,- Long,long,8,long,-,-
    //#     Float,float,4,int,Float.intBitsToFloat,Float.floatToRawIntBits
    //#     Double,double,8,long,Double.longBitsToDouble,Double.doubleToRawLongBits
    public $type$ get$Type$() {
        return get$Type$(reading($size$));
    }

    public $type$ get$Type$(int index) {
        return $fromBits$(($bits$) load(at(index, $size$), $size$));
    }

    public ByteBuffer put$Type$($type$ value) {
        return put$Type$(writing($size$), value);
    }

    public ByteBuffer put$Type$(int index, $type$ value) {
        return store(at(index, $size$), $size$, $toBits$(value));
    }
    //# end

    public boolean equals(Object other) {
        return other instanceof ByteBuffer that
                && Arrays.equals(
                        bytes, position(), limit(), that.bytes, that.position(), that.limit());
    }

    public int hashCode() {
        int sum = 1;
        for (int i = limit() - 1; i >= position(); i--) {
            sum = 31 * sum + bytes[i];
        }
        return sum;
    }

    public String toString() {
        return "java.nio.HeapByteBuffer[pos="
                + position()
                + " lim="
                + limit()
                + " cap="
                + capacity()
                + "]";
    }
}
