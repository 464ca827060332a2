// java.util.function, but for the interfaces over objects that have methods of their own.

//# for Type,type in Int,int Long,long Double,double Boolean,boolean
//# file java/util/function/$Type$Supplier.java
package java.util.function;

public interface $Type$Supplier {
    $type$ getAs$Type$();
}
//# end

//# for Type,type in Int,int Long,long Double,double
//# file java/util/function/$Type$Consumer.java
package java.util.function;

public interface $Type$Consumer {
    void accept($type$ value);

    default $Type$Consumer andThen($Type$Consumer after) {
        return value -> {
            accept(value);
            after.accept(value);
        };
    }
}

//# file java/util/function/$Type$Predicate.java
package java.util.function;

public interface $Type$Predicate {
    boolean test($type$ value);

    default $Type$Predicate and($Type$Predicate other) {
        return value -> test(value) && other.test(value);
    }

    default $Type$Predicate or($Type$Predicate other) {
        return value -> test(value) || other.test(value);
    }

    default $Type$Predicate negate() {
        return value -> !test(value);
    }
}

//# file java/util/function/$Type$UnaryOperator.java
package java.util.function;

public interface $Type$UnaryOperator {
    $type$ applyAs$Type$($type$ value);

    default $Type$UnaryOperator compose($Type$UnaryOperator before) {
        return before.andThen(this);
    }

    default $Type$UnaryOperator andThen($Type$UnaryOperator after) {
        return value -> after.applyAs$Type$(applyAs$Type$(value));
    }

    static $Type$UnaryOperator identity() {
        return value -> value;
    }
}

//# file java/util/function/$Type$BinaryOperator.java
package java.util.function;

public interface $Type$BinaryOperator {
    $type$ applyAs$Type$($type$ a, $type$ b);
}

//# file java/util/function/$Type$Function.java
package java.util.function;

public interface $Type$Function<R> {
    R apply($type$ value);
}

//# file java/util/function/To$Type$Function.java
package java.util.function;

public interface To$Type$Function<T> {
    $type$ applyAs$Type$(T value);
}

//# file java/util/function/To$Type$BiFunction.java
package java.util.function;

public interface To$Type$BiFunction<T, U> {
    $type$ applyAs$Type$(T a, U b);
}

//# file java/util/function/Obj$Type$Consumer.java
package java.util.function;

public interface Obj$Type$Consumer<T> {
    void accept(T object, $type$ value);
}
//# end

//# for From,from,To,to in Int,int,Long,long Int,int,Double,double Long,long,Int,int
//#     Long,long,Double,double Double,double,Int,int Double,double,Long,long
//# file java/util/function/$From$To$To$Function.java
package java.util.function;

public interface $From$To$To$Function {
    $to$ applyAs$To$($from$ value);
}
//# end
