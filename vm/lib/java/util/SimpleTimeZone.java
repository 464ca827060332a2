package java.util;

public class SimpleTimeZone extends TimeZone {
    private int offset;

    public SimpleTimeZone(int offset, String id) {
        this.offset = offset;
        setID(id);
    }

    public int getRawOffset() {
        return offset;
    }

    public void setRawOffset(int offset) {
        this.offset = offset;
    }

    public int getOffset(int era, int year, int month, int day, int dayOfWeek, int millis) {
        return offset;
    }

    public boolean useDaylightTime() {
        return false;
    }

    public boolean inDaylightTime(Date date) {
        return false;
    }

    public boolean equals(Object other) {
        return other instanceof SimpleTimeZone that
                && offset == that.offset
                && getID().equals(that.getID());
    }

    public int hashCode() {
        return offset;
    }
}
