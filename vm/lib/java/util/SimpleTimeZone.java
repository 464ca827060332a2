package java.util;

public class SimpleTimeZone extends TimeZone {
    private static final int DAY_MILLIS = 86_400_000;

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
        boolean validDate = era >= 0 && era <= 1 && month >= 0 && month < 12 && day > 0 && day < 32;
        if (!validDate || dayOfWeek < 1 || dayOfWeek > 7 || millis < 0 || millis >= DAY_MILLIS) {
            throw new IllegalArgumentException();
        }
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
