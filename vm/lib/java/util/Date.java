package java.util;

import java.io.Serializable;

public class Date implements Serializable, Cloneable, Comparable<Date> {
    private long time;

    public Date() {
        this(System.currentTimeMillis());
    }

    public Date(long time) {
        this.time = time;
    }

    public long getTime() {
        return time;
    }

    public void setTime(long time) {
        this.time = time;
    }

    public boolean before(Date other) {
        return time < other.time;
    }

    public boolean after(Date other) {
        return time > other.time;
    }

    public int compareTo(Date other) {
        return Long.compare(time, other.time);
    }

    public boolean equals(Object other) {
        return other instanceof Date that && time == that.time;
    }

    public int hashCode() {
        return Long.hashCode(time);
    }

    public Object clone() {
        return new Date(time);
    }

    static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }

    private static String name(String names, int index) {
        return names.substring(3 * index, 3 * index + 3);
    }

    public String toString() {
        Calendar calendar = Calendar.getInstance();
        calendar.setTimeInMillis(time);
        return String.join(" ",
            name("SunMonTueWedThuFriSat", calendar.get(Calendar.DAY_OF_WEEK) - 1),
            name("JanFebMarAprMayJunJulAugSepOctNovDec", calendar.get(Calendar.MONTH)),
            twoDigits(calendar.get(Calendar.DATE)),
            String.join(":", twoDigits(calendar.get(Calendar.HOUR_OF_DAY)),
                twoDigits(calendar.get(Calendar.MINUTE)), twoDigits(calendar.get(Calendar.SECOND))),
            calendar.getTimeZone().getID().replace("Etc/", ""),
            Integer.toString(calendar.get(Calendar.YEAR)));
    }
}
