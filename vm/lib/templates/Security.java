// What libraries ask of java.security on their way to other work. There is no security manager, so
// an action simply runs, and every permission is granted.

//# file java/lang/SecurityManager.java
package java.lang;

/** It has no instances. */
public abstract class SecurityManager {
    private SecurityManager() {}

    public void checkPermission(java.security.Permission permission) {}
}

//# file java/security/PrivilegedAction.java
package java.security;

public interface PrivilegedAction<T> {
    T run();
}

//# file java/security/PrivilegedExceptionAction.java
package java.security;

public interface PrivilegedExceptionAction<T> {
    T run() throws Exception;
}

//# file java/security/PrivilegedActionException.java
package java.security;

public class PrivilegedActionException extends Exception {
    public PrivilegedActionException(Exception cause) {
        super(null, cause);
    }

    public Exception getException() {
        return (Exception) getCause();
    }

    public String toString() {
        return getClass().getName() + (getCause() == null ? "" : ": " + getCause());
    }
}

//# file java/security/AccessControlContext.java
package java.security;

public final class AccessControlContext {
    AccessControlContext() {}
}

//# file java/security/AccessController.java
package java.security;

public final class AccessController {
    private AccessController() {}

    public static AccessControlContext getContext() {
        return new AccessControlContext();
    }

    public static <T> T doPrivileged(PrivilegedAction<T> action) {
        return action.run();
    }

    public static <T> T doPrivileged(PrivilegedAction<T> action, AccessControlContext context) {
        return action.run();
    }

    public static <T> T doPrivileged(PrivilegedExceptionAction<T> action)
            throws PrivilegedActionException {
        return doPrivileged(action, null);
    }

    public static <T> T doPrivileged(
            PrivilegedExceptionAction<T> action, AccessControlContext context)
            throws PrivilegedActionException {
        try {
            return action.run();
        } catch (RuntimeException unchecked) {
            throw unchecked;
        } catch (Exception checked) {
            throw new PrivilegedActionException(checked);
        }
    }
}

//# file java/security/Permission.java
package java.security;

public abstract class Permission implements java.io.Serializable {
    private final String name;

    public Permission(String name) {
        this.name = name;
    }

    public final String getName() {
        return name;
    }

    public abstract boolean implies(Permission other);

    public abstract String getActions();
}

//# file java/security/Security.java
package java.security;

/** No security property is set. */
public final class Security {
    private Security() {}

    public static String getProperty(String key) {
        return null;
    }
}
