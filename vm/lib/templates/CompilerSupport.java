// What javac must find to compile the library. None of it is ever linked: annotations are not
// kept, and the linker replaces each invokedynamic.

//# for Name in Override Deprecated FunctionalInterface SafeVarargs
//# file java/lang/$Name$.java
package java.lang;

public @interface $Name$ {}
//# end
//# file java/lang/SuppressWarnings.java
package java.lang;

public @interface SuppressWarnings {
    String[] value();
}

//# file java/lang/annotation/Annotation.java
package java.lang.annotation;

public interface Annotation {}

//# for Name in CallSite MethodHandle MethodType
//# file java/lang/invoke/$Name$.java
package java.lang.invoke;

public final class $Name$ {
    private $Name$() {}
}
//# end
//# file java/lang/invoke/MethodHandles.java
package java.lang.invoke;

public interface MethodHandles {
    interface Lookup {}
}

//# file java/lang/invoke/LambdaMetafactory.java
package java.lang.invoke;

public final class LambdaMetafactory {
    private LambdaMetafactory() {}

    public static native CallSite metafactory(
            MethodHandles.Lookup caller,
            String name,
            MethodType factory,
            MethodType erased,
            MethodHandle body,
            MethodType instantiated);
}

//# file module-info.java
module java.base {}
