package java.util;

import java.io.Serializable;
import java.time.Instant;

public class Date implements Serializable, Cloneable, Comparable<Date> {
    private long time;

    public Date() {
        this(System.currentTimeMillis());
    }

    public Date(long time) {
        this.time = time;
    }

    /** Years count from 1900, here and in the other deprecated methods. */
    public Date(int year, int month, int date) {
        this(year, month, date, 0, 0, 0);
    }

    public Date(int year, int month, int date, int hour, int minute, int second) {
        this(
                new GregorianCalendar(year + 1900, month, date, hour, minute, second)
                        .getTimeInMillis());
    }

    private int get(int field) {
        Calendar calendar = Calendar.getInstance();
        calendar.setTimeInMillis(time);
        return calendar.get(field);
    }

    public int getYear() {
        return get(Calendar.YEAR) - 1900;
    }

    public int getMonth() {
        return get(Calendar.MONTH);
    }

    public int getDate() {
        return get(Calendar.DATE);
    }

    public int getDay() {
        return get(Calendar.DAY_OF_WEEK) - 1;
    }

    public int getHours() {
        return get(Calendar.HOUR_OF_DAY);
    }

    public int getMinutes() {
        return get(Calendar.MINUTE);
    }

    public int getSeconds() {
        return get(Calendar.SECOND);
    }

    public Instant toInstant() {
        return Instant.ofEpochMilli(time);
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
        String weekday = name("SunMonTueWedThuFriSat", getDay());
        String month = name("JanFebMarAprMayJunJulAugSepOctNovDec", getMonth());
        String clock =
                twoDigits(getHours())
                        + ":"
                        + twoDigits(getMinutes())
                        + ":"
                        + twoDigits(getSeconds());
        String zone = TimeZone.getDefault().getID().replace("Etc/", "");
        return String.join(
                " ",
                weekday,
                month,
                twoDigits(getDate()),
                clock,
                zone,
                Integer.toString(get(Calendar.YEAR)));
    }
}
