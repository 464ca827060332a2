package java.util;

import java.io.Serializable;

/** The zones there are have fixed offsets: UTC, GMT and those such as GMT+05:30. */
public abstract class TimeZone implements Serializable {
    private static final int MINUTE = 60_000;

    private static TimeZone standard;

    private String id;

    public static String[] getAvailableIDs() {
        return new String[] {"GMT", "UTC"};
    }

    public static TimeZone getDefault() {
        return standard != null ? standard : getTimeZone("UTC");
    }

    public static void setDefault(TimeZone zone) {
        standard = zone;
    }

    /** An unknown name gives GMT, as in the JDK. */
    public static TimeZone getTimeZone(String id) {
        if (id.equals("UTC") || id.equals("Etc/UTC")) {
            return new SimpleTimeZone(0, id);
        }
        int minutes =
                id.startsWith("GMT+") || id.startsWith("GMT-") ? parseMinutes(id.substring(4)) : -1;
        if (minutes < 0) {
            return new SimpleTimeZone(0, "GMT");
        }
        String name =
                id.substring(0, 4)
                        + Date.twoDigits(minutes / 60)
                        + ":"
                        + Date.twoDigits(minutes % 60);
        return new SimpleTimeZone(id.charAt(3) == '-' ? -minutes * MINUTE : minutes * MINUTE, name);
    }

    private static int parseMinutes(String offset) {
        String digits = offset.replace(":", "");
        try {
            int clock = Integer.parseInt(digits) * (digits.length() > 2 ? 1 : 100);
            return clock < 2400 && clock % 100 < 60 ? clock / 100 * 60 + clock % 100 : -1;
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    public abstract int getRawOffset();

    public abstract int getOffset(int era, int year, int month, int day, int dayOfWeek, int millis);

    public abstract boolean useDaylightTime();

    public abstract boolean inDaylightTime(Date date);

    public int getOffset(long time) {
        return getRawOffset() + (inDaylightTime(new Date(time)) ? getDSTSavings() : 0);
    }

    public int getDSTSavings() {
        return useDaylightTime() ? 60 * MINUTE : 0;
    }

    public String getID() {
        return id;
    }

    public void setID(String id) {
        this.id = Objects.requireNonNull(id);
    }
}
