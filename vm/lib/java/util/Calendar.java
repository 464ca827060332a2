package java.util;

import java.io.Serializable;

/** Always lenient, with weeks as in the United States. */
public abstract class Calendar implements Serializable, Cloneable, Comparable<Calendar> {
    public static final int ERA = 0;
    public static final int YEAR = 1;
    public static final int MONTH = 2;
    public static final int WEEK_OF_YEAR = 3;
    public static final int WEEK_OF_MONTH = 4;
    public static final int DATE = 5;
    public static final int DAY_OF_YEAR = 6;
    public static final int DAY_OF_WEEK = 7;
    public static final int DAY_OF_WEEK_IN_MONTH = 8;
    public static final int AM_PM = 9;
    public static final int HOUR = 10;
    public static final int HOUR_OF_DAY = 11;
    public static final int MINUTE = 12;
    public static final int SECOND = 13;
    public static final int MILLISECOND = 14;
    public static final int ZONE_OFFSET = 15;
    public static final int FIELD_COUNT = 17;

    protected int[] fields = new int[FIELD_COUNT];
    protected long time;
    protected boolean isTimeSet;
    protected boolean areFieldsSet;
    private TimeZone zone;

    protected Calendar() {
        zone = TimeZone.getDefault();
    }

    public static Calendar getInstance() {
        return new GregorianCalendar();
    }

    public static Calendar getInstance(Locale locale) {
        return getInstance();
    }

    public static Calendar getInstance(TimeZone zone) {
        return new GregorianCalendar(zone);
    }

    public static Calendar getInstance(TimeZone zone, Locale locale) {
        return getInstance(zone);
    }

    /**
     * From the era, year, month, date, hour of the day and smaller fields, whatever their range.
     */
    protected abstract void computeTime();

    protected abstract void computeFields();

    public abstract void add(int field, int amount);

    public abstract int getActualMaximum(int field);

    public int getActualMinimum(int field) {
        return field != MONTH && field >= YEAR && field <= DAY_OF_WEEK_IN_MONTH ? 1 : 0;
    }

    public boolean isLenient() {
        return true;
    }

    public int getFirstDayOfWeek() {
        return 1;
    }

    protected void complete() {
        getTimeInMillis();
        if (!areFieldsSet) {
            computeFields();
            areFieldsSet = true;
        }
    }

    public long getTimeInMillis() {
        if (!isTimeSet) {
            computeTime();
            isTimeSet = true;
        }
        return time;
    }

    public void setTimeInMillis(long millis) {
        time = millis;
        isTimeSet = true;
        areFieldsSet = false;
    }

    public final Date getTime() {
        return new Date(getTimeInMillis());
    }

    public final void setTime(Date date) {
        setTimeInMillis(date.getTime());
    }

    public TimeZone getTimeZone() {
        return zone;
    }

    public void setTimeZone(TimeZone zone) {
        this.zone = zone;
        areFieldsSet = false;
    }

    public int get(int field) {
        complete();
        return fields[field];
    }

    /** A field that the time does not depend on moves the one that it does. */
    public void set(int field, int value) {
        boolean movesDate = field >= WEEK_OF_YEAR && field <= DAY_OF_WEEK_IN_MONTH && field != DATE;
        if (isTimeSet || movesDate) {
            complete();
        }
        if (movesDate) {
            fields[DATE] +=
                    (value - fields[field])
                            * (field == DAY_OF_YEAR || field == DAY_OF_WEEK ? 1 : 7);
        }
        fields[field] = value;
        if (field == HOUR || field == AM_PM) {
            fields[HOUR_OF_DAY] = 12 * fields[AM_PM] + fields[HOUR];
        } else if (field == HOUR_OF_DAY) {
            fields[AM_PM] = value / 12;
            fields[HOUR] = value % 12;
        }
        isTimeSet = false;
        areFieldsSet = false;
    }

    public final void set(int year, int month, int date) {
        set(YEAR, year);
        set(MONTH, month);
        set(DATE, date);
    }

    public final void set(int year, int month, int date, int hour, int minute) {
        set(year, month, date);
        set(HOUR_OF_DAY, hour);
        set(MINUTE, minute);
    }

    public final void set(int year, int month, int date, int hour, int minute, int second) {
        set(year, month, date, hour, minute);
        set(SECOND, second);
    }

    public final void clear() {
        setTimeInMillis(-zone.getRawOffset());
    }

    public final void clear(int field) {
        set(field, field == YEAR ? 1970 : getActualMinimum(field));
    }

    public void roll(int field, boolean up) {
        roll(field, up ? 1 : -1);
    }

    public void roll(int field, int amount) {
        int least = getActualMinimum(field);
        int old = get(field);
        add(
                field,
                least
                        + Math.floorMod(old - least + amount, getActualMaximum(field) - least + 1)
                        - old);
    }

    public int compareTo(Calendar other) {
        return Long.compare(getTimeInMillis(), other.getTimeInMillis());
    }

    public boolean before(Object other) {
        return other instanceof Calendar that && compareTo(that) < 0;
    }

    public boolean after(Object other) {
        return other instanceof Calendar that && compareTo(that) > 0;
    }

    public boolean equals(Object other) {
        return other instanceof Calendar that && compareTo(that) == 0 && zone.equals(that.zone);
    }

    public int hashCode() {
        return Long.hashCode(getTimeInMillis());
    }

    public Object clone() {
        try {
            Calendar copy = (Calendar) super.clone();
            copy.fields = fields.clone();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }
}
