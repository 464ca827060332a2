// The iterators, optionals and statistics of int, long and double.


//# file java/util/PrimitiveIterator.java
package java.util;

import java.util.function.*;

public interface PrimitiveIterator<T, C> extends Iterator<T> {
    //# for Type,type,Box in Int,int,Integer Long,long,Long Double,double,Double
    interface Of$Type$ extends PrimitiveIterator<$Box$, $Type$Consumer> {
        $type$ next$Type$();

        default $Box$ next() {
            return next$Type$();
        }

        @SuppressWarnings("overloads")
        default void forEachRemaining($Type$Consumer action) {
            while (hasNext()) {
                action.accept(next$Type$());
            }
        }
    }
    //# end
}

//# for Type,type,Box,sum,least,most in
//#     Int,int,Integer,long,Integer.MIN_VALUE,Integer.MAX_VALUE
//#     Long,long,Long,long,Long.MIN_VALUE,Long.MAX_VALUE
//#     Double,double,Double,double,Double.NEGATIVE_INFINITY,Double.POSITIVE_INFINITY
//# file java/util/Optional$Type$.java
package java.util;

import java.util.function.*;
import java.util.stream.$Type$Stream;

public final class Optional$Type$ {
    private final boolean present;
    private final $type$ value;

    private Optional$Type$(boolean present, $type$ value) {
        this.present = present;
        this.value = value;
    }

    public static Optional$Type$ empty() {
        return new Optional$Type$(false, 0);
    }

    public static Optional$Type$ of($type$ value) {
        return new Optional$Type$(true, value);
    }

    public boolean isPresent() {
        return present;
    }

    public boolean isEmpty() {
        return !present;
    }

    public $type$ getAs$Type$() {
        return orElseThrow();
    }

    public $type$ orElseThrow() {
        if (!present) {
            throw new NoSuchElementException("No value present");
        }
        return value;
    }

    public <X extends Throwable> $type$ orElseThrow(Supplier<? extends X> failure) throws X {
        if (!present) {
            throw failure.get();
        }
        return value;
    }

    public $type$ orElse($type$ otherwise) {
        return present ? value : otherwise;
    }

    public $type$ orElseGet($Type$Supplier otherwise) {
        return present ? value : otherwise.getAs$Type$();
    }

    public void ifPresent($Type$Consumer action) {
        if (present) {
            action.accept(value);
        }
    }

    public void ifPresentOrElse($Type$Consumer action, Runnable otherwise) {
        if (present) {
            action.accept(value);
        } else {
            otherwise.run();
        }
    }

    public $Type$Stream stream() {
        return present ? $Type$Stream.of(value) : $Type$Stream.empty();
    }

    public boolean equals(Object other) {
        return other instanceof Optional$Type$ that
                && present == that.present
                && $Box$.compare(value, that.value) == 0;
    }

    public int hashCode() {
        return $Box$.hashCode(value);
    }

    public String toString() {
        return present ? "Optional$Type$[" + value + "]" : "Optional$Type$.empty";
    }
}

//# file java/util/$Type$SummaryStatistics.java
package java.util;

import java.util.function.$Type$Consumer;

public class $Type$SummaryStatistics implements $Type$Consumer {
    private long count;
    private $sum$ sum;
    private $type$ min = $most$;
    private $type$ max = $least$;

    //# if $type$ in int long
    private void add(long value) {
        sum += value;
    }

    public final long getSum() {
        return sum;
    }
    //# fi

    //# if $type$ in double
    /** Kahan's compensation, and the plain sum for when that makes a NaN of an infinity. */
    private double excess;

    private double plainSum;

    private void add(double value) {
        double corrected = value - excess;
        double next = sum + corrected;
        excess = next - sum - corrected;
        sum = next;
        plainSum += value;
    }

    public final double getSum() {
        return Double.isNaN(sum - excess) && Double.isInfinite(plainSum) ? plainSum : sum - excess;
    }
    //# fi

    public void accept($type$ value) {
        count++;
        add(value);
        min = Math.min(min, value);
        max = Math.max(max, value);
    }

    public void combine($Type$SummaryStatistics other) {
        count += other.count;
        add(other.getSum());
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
    }

    public final long getCount() {
        return count;
    }

    public final $type$ getMin() {
        return min;
    }

    public final $type$ getMax() {
        return max;
    }

    public final double getAverage() {
        return count == 0 ? 0 : (double) getSum() / count;
    }

    public String toString() {
        String format = "%s{count=%d, sum=#, min=#, average=%f, max=#}";
        return String.format(
                format.replace("#", "$type$".equals("double") ? "%f" : "%d"),
                "$Type$SummaryStatistics",
                count,
                getSum(),
                min,
                getAverage(),
                max);
    }
}
//# end
