// java.util.concurrent.atomic. Threads are preempted between bytecodes, so an update needs a lock.

//# for Name,Parameter,Super,type,Operator,apply in
//#     AtomicInteger,-,Number,int,Int,applyAsInt
//#     AtomicLong,-,Number,long,Long,applyAsLong
//#     AtomicBoolean,-,Object,boolean,-,-
//#     AtomicReference,<V>,Object,V,-,apply
//# file java/util/concurrent/atomic/$Name$.java
package java.util.concurrent.atomic;

import java.util.function.*;

public class $Name$$Parameter$ extends $Super$ {
    private volatile $type$ value;

    public $Name$() {}

    public $Name$($type$ value) {
        this.value = value;
    }

    public final $type$ get() {
        return value;
    }

    public final synchronized void set($type$ update) {
        value = update;
    }

    public final void lazySet($type$ update) {
        set(update);
    }

    public final synchronized $type$ getAndSet($type$ update) {
        $type$ old = value;
        value = update;
        return old;
    }

    public final synchronized $type$ compareAndExchange($type$ expected, $type$ update) {
        $type$ old = value;
        value = old == expected ? update : old;
        return old;
    }

    public final boolean compareAndSet($type$ expected, $type$ update) {
        return compareAndExchange(expected, update) == expected;
    }

    public String toString() {
        return String.valueOf(value);
    }

    //# if $type$ in int long V
    public final synchronized $type$ getAndUpdate($Operator$UnaryOperator$Parameter$ update) {
        return getAndSet(update.$apply$(value));
    }

    public final synchronized $type$ updateAndGet($Operator$UnaryOperator$Parameter$ update) {
        getAndUpdate(update);
        return value;
    }

    public final $type$ getAndAccumulate(
            $type$ operand, $Operator$BinaryOperator$Parameter$ operator) {
        return getAndUpdate(old -> operator.$apply$(old, operand));
    }

    public final $type$ accumulateAndGet(
            $type$ operand, $Operator$BinaryOperator$Parameter$ operator) {
        return updateAndGet(old -> operator.$apply$(old, operand));
    }
    //# fi

    //# if $type$ in int long
    public final synchronized $type$ addAndGet($type$ delta) {
        value += delta;
        return value;
    }

    public final $type$ getAndAdd($type$ delta) {
        return addAndGet(delta) - delta;
    }

    public final $type$ incrementAndGet() {
        return addAndGet(1);
    }

    public final $type$ decrementAndGet() {
        return addAndGet(-1);
    }

    public final $type$ getAndIncrement() {
        return addAndGet(1) - 1;
    }

    public final $type$ getAndDecrement() {
        return addAndGet(-1) + 1;
    }

    public int intValue() {
        return (int) value;
    }

    public long longValue() {
        return value;
    }

    public float floatValue() {
        return value;
    }

    public double doubleValue() {
        return value;
    }
    //# fi
}
//# end

//# for Name,Parameter,type,stored in Integer,-,int,int Long,-,long,long Reference,<E>,E,Object
//# file java/util/concurrent/atomic/Atomic$Name$Array.java
package java.util.concurrent.atomic;

import java.util.Arrays;

@SuppressWarnings("unchecked")
public class Atomic$Name$Array$Parameter$ {
    private final $type$[] values;

    public Atomic$Name$Array(int length) {
        values = ($type$[]) new $stored$[length];
    }

    public Atomic$Name$Array($type$[] values) {
        this(values.length);
        System.arraycopy(values, 0, this.values, 0, values.length);
    }

    public final int length() {
        return values.length;
    }

    public final $type$ get(int index) {
        return values[index];
    }

    public final synchronized void set(int index, $type$ value) {
        values[index] = value;
    }

    public final synchronized $type$ getAndSet(int index, $type$ value) {
        $type$ old = values[index];
        values[index] = value;
        return old;
    }

    public final synchronized boolean compareAndSet(int index, $type$ expected, $type$ value) {
        boolean same = values[index] == expected;
        if (same) {
            values[index] = value;
        }
        return same;
    }

    //# if $type$ in int long
    public final synchronized $type$ addAndGet(int index, $type$ delta) {
        values[index] += delta;
        return values[index];
    }

    public final $type$ getAndAdd(int index, $type$ delta) {
        return addAndGet(index, delta) - delta;
    }

    public final $type$ incrementAndGet(int index) {
        return addAndGet(index, 1);
    }

    public final $type$ decrementAndGet(int index) {
        return addAndGet(index, -1);
    }

    public final $type$ getAndIncrement(int index) {
        return getAndAdd(index, 1);
    }

    public final $type$ getAndDecrement(int index) {
        return getAndAdd(index, -1);
    }
    //# fi

    public String toString() {
        return Arrays.toString(values);
    }
}
//# end
