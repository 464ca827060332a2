// The exceptions and errors that add nothing to their superclass. Each gets every constructor of
// Throwable: a program can only call those that the JDK declares.

//# for package,Name,Super in
//#     lang,Exception,Throwable
//#     lang,Error,Throwable
//#     lang,RuntimeException,Exception
//#     lang,ArithmeticException,RuntimeException
//#     lang,ArrayStoreException,RuntimeException
//#     lang,ClassCastException,RuntimeException
//#     lang,IllegalArgumentException,RuntimeException
//#     lang,IllegalMonitorStateException,RuntimeException
//#     lang,IllegalStateException,RuntimeException
//#     lang,IllegalThreadStateException,IllegalArgumentException
//#     lang,IndexOutOfBoundsException,RuntimeException
//#     lang,ArrayIndexOutOfBoundsException,IndexOutOfBoundsException
//#     lang,StringIndexOutOfBoundsException,IndexOutOfBoundsException
//#     lang,MatchException,RuntimeException
//#     lang,NegativeArraySizeException,RuntimeException
//#     lang,NullPointerException,RuntimeException
//#     lang,NumberFormatException,IllegalArgumentException
//#     lang,SecurityException,RuntimeException
//#     lang,TypeNotPresentException,RuntimeException
//#     lang,UnsupportedOperationException,RuntimeException
//#     lang,CloneNotSupportedException,Exception
//#     lang,InterruptedException,Exception
//#     lang,ReflectiveOperationException,Exception
//#     lang,ClassNotFoundException,ReflectiveOperationException
//#     lang,IllegalAccessException,ReflectiveOperationException
//#     lang,InstantiationException,ReflectiveOperationException
//#     lang,NoSuchFieldException,ReflectiveOperationException
//#     lang,NoSuchMethodException,ReflectiveOperationException
//#     lang,LinkageError,Error
//#     lang,BootstrapMethodError,LinkageError
//#     lang,ClassCircularityError,LinkageError
//#     lang,ClassFormatError,LinkageError
//#     lang,IncompatibleClassChangeError,LinkageError
//#     lang,AbstractMethodError,IncompatibleClassChangeError
//#     lang,IllegalAccessError,IncompatibleClassChangeError
//#     lang,InstantiationError,IncompatibleClassChangeError
//#     lang,NoSuchFieldError,IncompatibleClassChangeError
//#     lang,NoSuchMethodError,IncompatibleClassChangeError
//#     lang,NoClassDefFoundError,LinkageError
//#     lang,UnsatisfiedLinkError,LinkageError
//#     lang,VerifyError,LinkageError
//#     lang,ThreadDeath,Error
//#     lang,VirtualMachineError,Error
//#     lang,InternalError,VirtualMachineError
//#     lang,OutOfMemoryError,VirtualMachineError
//#     lang,StackOverflowError,VirtualMachineError
//#     lang,UnknownError,VirtualMachineError
//#     io,IOException,Exception
//#     io,EOFException,IOException
//#     io,FileNotFoundException,IOException
//#     io,InterruptedIOException,IOException
//#     io,UnsupportedEncodingException,IOException
//#     io,UTFDataFormatException,IOException
//#     util,ConcurrentModificationException,RuntimeException
//#     util,EmptyStackException,RuntimeException
//#     util,NoSuchElementException,RuntimeException
//#     util,InputMismatchException,NoSuchElementException
//#     util,IllegalFormatException,IllegalArgumentException
//#     util,IllegalFormatConversionException,IllegalFormatException
//#     util,IllegalFormatPrecisionException,IllegalFormatException
//#     util,FormatFlagsConversionMismatchException,IllegalFormatException
//#     util,MissingFormatArgumentException,IllegalFormatException
//#     util,MissingFormatWidthException,IllegalFormatException
//#     util,UnknownFormatConversionException,IllegalFormatException
//#     util.concurrent,BrokenBarrierException,Exception
//#     util.concurrent,CancellationException,IllegalStateException
//#     util.concurrent,CompletionException,RuntimeException
//#     util.concurrent,ExecutionException,Exception
//#     util.concurrent,RejectedExecutionException,RuntimeException
//#     util.concurrent,TimeoutException,Exception
//#     nio,BufferOverflowException,RuntimeException
//#     nio,BufferUnderflowException,RuntimeException
//#     nio,InvalidMarkException,IllegalStateException
//#     nio.charset,UnsupportedCharsetException,IllegalArgumentException
//#     security,AccessControlException,SecurityException
//#     security,GeneralSecurityException,Exception
//#     security,NoSuchAlgorithmException,GeneralSecurityException
//#     nio.file,NoSuchFileException,java.io.IOException
//# file throwables/$Name$.java
package java.$package$;

public class $Name$ extends $Super$ {
    //# if $Name$ in InterruptedIOException
    public int bytesTransferred;
    //# fi

    public $Name$() {}

    public $Name$(String message) {
        super(message);
    }

    public $Name$(String message, Throwable cause) {
        super(message, cause);
    }

    public $Name$(Throwable cause) {
        super(cause);
    }

    //# if $Name$ in Exception Error RuntimeException
    protected $Name$(String message, Throwable cause, boolean suppression, boolean stackTrace) {
        super(message, cause, suppression, stackTrace);
    }
    //# fi

    //# if $Name$ in IndexOutOfBoundsException
    public $Name$(int index) {
        super("Index out of range: " + index);
    }
    //# fi

    //# if $Name$ in ArrayIndexOutOfBoundsException
    public $Name$(int index) {
        super("Array index out of range: " + index);
    }
    //# fi

    //# if $Name$ in StringIndexOutOfBoundsException
    public $Name$(int index) {
        super("String index out of range: " + index);
    }
    //# fi
}
//# end
