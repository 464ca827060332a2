// StringBuilder and StringBuffer share no superclass, which would double the cost of each call.

//# for Name,locked in StringBuilder,- StringBuffer,synchronized
//# file java/lang/$Name$.java
package java.lang;

import java.io.Serializable;

public final class $Name$ implements Serializable, Comparable<$Name$>, CharSequence, Appendable {
    private char[] chars;
    private int count;

    public $Name$() {
        chars = new char[16];
    }

    public $Name$(int capacity) {
        chars = new char[capacity];
    }

    public $Name$(String text) {
        this(text.length() + 16);
        append(text);
    }

    public $Name$(CharSequence text) {
        this(text.toString());
    }

    public int length() {
        return count;
    }

    public int capacity() {
        return chars.length;
    }

    public $locked$ void ensureCapacity(int capacity) {
        if (capacity > chars.length) {
            grow(capacity);
        }
    }

    public $locked$ void trimToSize() {
        resize(count);
    }

    private void grow(int needed) {
        int doubled = chars.length * 2 + 2;
        resize(needed > doubled ? needed : doubled);
    }

    private void resize(int capacity) {
        char[] larger = new char[capacity];
        System.arraycopy(chars, 0, larger, 0, count);
        chars = larger;
    }

    public $locked$ void setLength(int length) {
        if (length < 0) {
            throw new StringIndexOutOfBoundsException(length);
        }
        if (length > chars.length) {
            grow(length);
        }
        for (int i = count; i < length; i++) {
            chars[i] = 0;
        }
        count = length;
    }

    public $locked$ char charAt(int index) {
        if (index < 0 || index >= count) {
            throw badIndex("index ", index);
        }
        return chars[index];
    }

    public $locked$ void setCharAt(int index, char c) {
        if (index < 0 || index >= count) {
            throw badIndex("index ", index);
        }
        chars[index] = c;
    }

    private RuntimeException badIndex(String name, int index) {
        return new StringIndexOutOfBoundsException(name + index + ", length " + count);
    }

    private void checkRange(int start, int end) {
        if (start < 0 || start > end || end > count) {
            throw new StringIndexOutOfBoundsException(
                    "start " + start + ", end " + end + ", length " + count);
        }
    }

    public int codePointAt(int index) {
        return Character.codePointAt(this, index);
    }

    public int codePointBefore(int index) {
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int start, int end) {
        return Character.codePointCount(this, start, end);
    }

    public $locked$ void getChars(int start, int end, char[] target, int offset) {
        checkRange(start, end);
        System.arraycopy(chars, start, target, offset, end - start);
    }

    public $locked$ $Name$ append(char c) {
        if (count == chars.length) {
            grow(count + 1);
        }
        chars[count++] = c;
        return this;
    }

    public $locked$ $Name$ append(String text) {
        char[] added = (text == null ? "null" : text).value();
        int length = count + added.length;
        if (length > chars.length) {
            grow(length);
        }
        System.arraycopy(added, 0, chars, count, added.length);
        count = length;
        return this;
    }

    public $locked$ $Name$ append(char[] text, int offset, int size) {
        if ((offset | size | text.length - offset - size) < 0) {
            throw new IndexOutOfBoundsException(
                    "start " + offset + ", end " + (offset + size) + ", length " + text.length);
        }
        if (count + size > chars.length) {
            grow(count + size);
        }
        System.arraycopy(text, offset, chars, count, size);
        count += size;
        return this;
    }

    public $locked$ $Name$ append(int number) {
        int end = extend(Digits.count(number));
        Digits.write(number, chars, end);
        return this;
    }

    public $locked$ $Name$ append(long number) {
        int end = extend(Digits.count(number));
        Digits.write(number, chars, end);
        return this;
    }

    private int extend(int size) {
        if (count + size > chars.length) {
            grow(count + size);
        }
        count += size;
        return count;
    }

    public $Name$ append(CharSequence text, int start, int end) {
        return append(String.valueOf(text).value(), start, end - start);
    }

    public $Name$ append(char[] text) {
        return append(text, 0, text.length);
    }

    public $Name$ append(CharSequence text) {
        return append(String.valueOf(text));
    }

    public $Name$ append(StringBuffer text) {
        return append(String.valueOf(text));
    }

    public $Name$ append(Object object) {
        return append(object == null ? null : object.toString());
    }

    public $Name$ append(boolean b) {
        return append(b ? "true" : "false");
    }

    public $Name$ append(float number) {
        return append(Float.toString(number));
    }

    public $Name$ append(double number) {
        return append(Double.toString(number));
    }

    public $Name$ appendCodePoint(int c) {
        return c == (char) c ? append((char) c) : append(Character.toChars(c));
    }

    public $locked$ $Name$ replace(int start, int end, String text) {
        int stop = end < count ? end : count;
        checkRange(start, stop);
        char[] added = text.value();
        int length = count + added.length - (stop - start);
        if (length > chars.length) {
            grow(length);
        }
        System.arraycopy(chars, stop, chars, start + added.length, count - stop);
        System.arraycopy(added, 0, chars, start, added.length);
        count = length;
        return this;
    }

    public $Name$ delete(int start, int end) {
        return replace(start, end, "");
    }

    public $locked$ $Name$ deleteCharAt(int index) {
        if (index < 0 || index >= count) {
            throw badIndex("index ", index);
        }
        return replace(index, index + 1, "");
    }

    public $locked$ $Name$ insert(int offset, String text) {
        if (offset < 0 || offset > count) {
            throw badIndex("offset ", offset);
        }
        return replace(offset, offset, text == null ? "null" : text);
    }

    public $Name$ insert(int offset, char[] text, int start, int size) {
        return insert(offset, new String(text, start, size));
    }

    public $Name$ insert(int offset, CharSequence text, int start, int end) {
        return insert(offset, String.valueOf(text).substring(start, end));
    }

    public $Name$ insert(int offset, CharSequence text) {
        return insert(offset, String.valueOf(text));
    }

    public $Name$ insert(int offset, Object object) {
        return insert(offset, String.valueOf(object));
    }

    public $Name$ insert(int offset, char[] text) {
        return insert(offset, String.valueOf(text));
    }

    public $Name$ insert(int offset, boolean b) {
        return insert(offset, String.valueOf(b));
    }

    public $Name$ insert(int offset, char c) {
        return insert(offset, String.valueOf(c));
    }

    public $Name$ insert(int offset, int number) {
        return insert(offset, String.valueOf(number));
    }

    public $Name$ insert(int offset, long number) {
        return insert(offset, String.valueOf(number));
    }

    public $Name$ insert(int offset, float number) {
        return insert(offset, String.valueOf(number));
    }

    public $Name$ insert(int offset, double number) {
        return insert(offset, String.valueOf(number));
    }

    public $locked$ $Name$ reverse() {
        for (int i = 0, j = count - 1; i < j; i++, j--) {
            swap(i, j);
        }
        // A surrogate pair keeps its order.
        for (int i = 1; i < count; i++) {
            if (chars[i] >= 0xd800 && Character.isSurrogatePair(chars[i], chars[i - 1])) {
                swap(i, i - 1);
                i++;
            }
        }
        return this;
    }

    private void swap(int i, int j) {
        char c = chars[i];
        chars[i] = chars[j];
        chars[j] = c;
    }

    public int indexOf(String part) {
        return indexOf(part, 0);
    }

    public $locked$ int indexOf(String part, int from) {
        return String.search(chars, count, part.value(), from);
    }

    public int lastIndexOf(String part) {
        return toString().lastIndexOf(part);
    }

    public int lastIndexOf(String part, int from) {
        return toString().lastIndexOf(part, from);
    }

    public String substring(int start) {
        return substring(start, count);
    }

    public $locked$ String substring(int start, int end) {
        checkRange(start, end);
        return new String(chars, start, end - start);
    }

    public CharSequence subSequence(int start, int end) {
        return substring(start, end);
    }

    public int compareTo($Name$ other) {
        return toString().compareTo(other.toString());
    }

    public $locked$ String toString() {
        return new String(chars, 0, count);
    }
}
//# end
