/* Classes and their members, as every stage of linking sees them. Names, types and signatures are
 * interned, so equal ones are the same pointer. */
#ifndef VM_LINKER_CLASSES_H
#define VM_LINKER_CLASSES_H

#include "vm/linker/table.h"
#include "vm/linker/text.h"

enum {
    ACC_PUBLIC = 0x0001,
    ACC_PRIVATE = 0x0002,
    ACC_PROTECTED = 0x0004,
    ACC_STATIC = 0x0008,
    ACC_FINAL = 0x0010,
    ACC_SUPER = 0x0020,
    ACC_SYNCHRONIZED = 0x0020,
    ACC_NATIVE = 0x0100,
    ACC_INTERFACE = 0x0200,
    ACC_ABSTRACT = 0x0400,
    ACC_SYNTHETIC = 0x1000,
    ACC_ENUM = 0x4000,
    MAX_ARGUMENT_WORDS = 255,
    MAX_DIMENSIONS = 255,
};

enum {
    LIBRARY_RELEASE = 17,  /* the version of Java whose classes the library imitates */
    LANGUAGE_RELEASE = 21, /* the last version whose class files are understood in full */
};

typedef struct class_info class_info;
typedef struct constant constant;
typedef VECTOR(class_info *) class_list;

/* X(descriptor, name, wrapper class, log2 of an array element's bytes), in newarray's order */
#define PRIMITIVES(X)                                                                              \
    X('Z', "boolean", "java/lang/Boolean", 0)                                                      \
    X('C', "char", "java/lang/Character", 1)                                                       \
    X('F', "float", "java/lang/Float", 2)                                                          \
    X('D', "double", "java/lang/Double", 3)                                                        \
    X('B', "byte", "java/lang/Byte", 0)                                                            \
    X('S', "short", "java/lang/Short", 1)                                                          \
    X('I', "int", "java/lang/Integer", 2)                                                          \
    X('J', "long", "java/lang/Long", 3)                                                            \
    X('V', "void", "java/lang/Void", 0)
enum { PRIMITIVE_COUNT = 9, FIRST_NEWARRAY_TYPE = 4 };

typedef struct signature {
    const char *descriptor;
    class_list parameters;
    class_info *result;
    unsigned words; /* of the parameters, without a receiver */
} signature;

typedef enum constant_tag {
    CONSTANT_UNUSABLE,
    CONSTANT_UTF8,
    CONSTANT_INTEGER = 3,
    CONSTANT_FLOAT,
    CONSTANT_LONG,
    CONSTANT_DOUBLE,
    CONSTANT_CLASS,
    CONSTANT_STRING,
    CONSTANT_FIELD,
    CONSTANT_METHOD,
    CONSTANT_INTERFACE_METHOD,
    CONSTANT_NAME_AND_TYPE,
    CONSTANT_METHOD_HANDLE = 15,
    CONSTANT_METHOD_TYPE,
    CONSTANT_DYNAMIC,
    CONSTANT_INVOKE_DYNAMIC,
    CONSTANT_MODULE,
    CONSTANT_PACKAGE,
    CONSTANT_INSTANCE, /* in no class file: the image's one object of a class without fields */
} constant_tag;

typedef enum handle_kind {
    HANDLE_GET_FIELD = 1,
    HANDLE_PUT_STATIC = 4,
    HANDLE_INVOKE_VIRTUAL,
    HANDLE_INVOKE_STATIC,
    HANDLE_INVOKE_SPECIAL,
    HANDLE_NEW,
    HANDLE_INVOKE_INTERFACE,
} handle_kind;

struct constant {
    constant_tag tag;
    uint16_t first, second; /* the numbers in the file: indices, or a handle_kind and an index */
    uint64_t bits;          /* of a number */
    const char *text;       /* of a string; the name of a member or call site */
    class_info *owner;      /* the class that is named */
    class_info *type;       /* of a field, or of what ldc pushes */
    const signature *signature; /* of a method, method type or call site */
    const constant *member;     /* of a handle */
};

typedef struct bootstrap {
    const constant *handle;
    VECTOR(const constant *) arguments;
} bootstrap;

typedef struct field_info {
    class_info *owner;
    const char *name;
    class_info *type;
    uint16_t access;
    const constant *initial; /* or NULL */
    bool used;
    uint32_t word; /* its index in the object, or in the pool if it is static */
} field_info;

typedef struct method_info {
    class_info *owner;
    const char *name;
    const signature *signature;
    uint16_t access;
    span attribute;    /* its Code, not yet decoded */
    struct code *code; /* NULL until it is needed, and for a native or abstract method */
    bool synthesized;
    bool reached;
    uint32_t native;  /* the firmware's function */
    uint32_t address; /* of its vm_method */
} method_info;

typedef VECTOR(method_info *) method_list;
typedef VECTOR(field_info *) field_list;
typedef VECTOR(struct dispatch *) dispatch_list;

typedef enum load_state { CLASS_NAMED, CLASS_LOADING, CLASS_LOADED, CLASS_MISSING } load_state;

/* Any type: a class, an interface, an array class or a primitive type. */
struct class_info {
    const char *name; /* "java/lang/String", "[I" or "int" */
    char letter;      /* the first of its descriptor */
    class_info *component;
    class_info *array;   /* NULL until it is named */
    class_info *wrapper; /* of a primitive type */
    uint8_t element_shift;

    /* From its class file. */
    const char *origin;             /* the file, for messages */
    const struct path_entry *place; /* or NULL */
    bool from_library;
    unsigned release; /* the version of Java that it was compiled for */
    uint16_t access;
    uint16_t modifiers;
    const char *simple_name;
    const char *source_file; /* or NULL */
    class_info *nest_host;   /* NULL if it is its own */
    class_info *super;
    class_list interfaces;
    field_list fields;
    method_list methods;
    VECTOR(constant) constants;
    VECTOR(bootstrap) bootstraps;

    /* From loading. */
    load_state state;
    class_info *missing_class; /* if it cannot load: itself, or the ancestor that is absent */
    class_list ancestors;      /* itself, and all that it extends or implements */
    class_info *listed_by;     /* the last class to list it as an ancestor, against duplicates */
    unsigned depth;
    bool has_defaults;
    bool runs_initializer; /* its own, or that of an ancestor that is initialized with it */

    /* From reachability. */
    bool linked;
    bool initialized;
    bool instantiated;
    bool finalizable;         /* it is instantiated, and its finalize() does something */
    bool reflected;           /* named by a class literal, or by a string */
    method_info *constructor; /* for Class.newInstance, or NULL */
    method_info *enum_values; /* for Class.getEnumConstants, or NULL */
    class_list instances;     /* the instantiated classes that have it as an ancestor */
    dispatch_list dispatches; /* the virtual calls on receivers of this type */

    /* From layout. */
    uint16_t number;
    uint32_t words; /* of an instance, with its header */
    method_list slots;
    uint32_t address;
    uint32_t mirror;
    uint32_t instance; /* the handle for CONSTANT_INSTANCE */
};

typedef struct universe {
    arena *memory;
    struct class_path *path;
    table names;
    table classes;
    table signatures;
    table members;
    class_info *primitives[PRIMITIVE_COUNT];
    class_info *object;
    class_info *string;
    class_info *mirror; /* java.lang.Class */
    unsigned synthesized_classes;
} universe;

void universe_init(universe *world, arena *memory, struct class_path *path);
const char *intern(universe *world, const char *text);

/* These give NULL for a malformed name or descriptor. They load nothing. */
class_info *class_named(universe *world, const char *name);
class_info *class_with_binary_name(universe *world, const char *name);
class_info *type_described(universe *world, const char *descriptor);
const signature *signature_described(universe *world, const char *descriptor);
class_info *array_of(universe *world, class_info *component);
class_info *primitive(const universe *world, char letter);
const char *descriptor_of(universe *world, const class_info *type);

/* These return false if the class already declares such a member. */
bool declare_field(universe *world, field_info *field);
bool declare_method(universe *world, method_info *method);
field_info *declared_field(const universe *world, const class_info *owner, const char *name,
                           const class_info *type);
method_info *declared_method(const universe *world, const class_info *owner, const char *name,
                             const signature *parameters);
/* For a name and descriptor that need not be interned. */
method_info *declared_method_described(universe *world, const class_info *owner, const char *name,
                                       const char *descriptor);

/* As Class.getName spells it. */
char *binary_name(arena *memory, const class_info *type);
/* As Java source spells them: "java.lang.String[]", and "int pkg.Class.method(long, char[])". */
const char *type_text(arena *memory, const class_info *type);
const char *method_text(arena *memory, const class_info *owner, const char *name,
                        const signature *parameters);
/* "pkg.Class.member" */
const char *member_text(arena *memory, const class_info *owner, const char *name);
/* The name without its package. */
const char *unqualified_name(const class_info *type);

bool is_constructor(const char *method_name);

static inline bool is_reference(const class_info *type) {
    return type->letter == 'L' || type->letter == '[';
}

static inline bool is_reference_array(const class_info *type) {
    return type != NULL && type->component != NULL && is_reference(type->component);
}

static inline bool is_interface(const class_info *type) {
    return (type->access & ACC_INTERFACE) != 0;
}

static inline bool is_static(const method_info *method) {
    return (method->access & ACC_STATIC) != 0;
}

static inline unsigned words_of(const class_info *type) {
    return type->letter == 'V' ? 0 : type->letter == 'J' || type->letter == 'D' ? 2 : 1;
}

static inline unsigned argument_words(const method_info *method) {
    return method->signature->words + !is_static(method);
}

#endif
