// Writes class files byte by byte, for the code and the damage that javac never produces.
#ifndef TESTS_LINKER_CLASS_WRITER_H
#define TESTS_LINKER_CLASS_WRITER_H

#include <jem/arch.h>

#include <initializer_list>
#include <string>

using Bytes = std::string;

inline Bytes ops(std::initializer_list<int> values) {
    return {values.begin(), values.end()};
}

inline Bytes u2(size_t value) {
    return {static_cast<char>(value >> 8), static_cast<char>(value)};
}

inline Bytes u4(size_t value) {
    return u2(value >> 16) + u2(value);
}

inline Bytes repeat(const Bytes &bytes, size_t count) {
    Bytes all;
    for (size_t i = 0; i < count; i++) {
        all += bytes;
    }
    return all;
}

struct Code {
    Bytes bytecodes;
    size_t max_stack = 8;
    size_t max_locals = 4;
    Bytes handlers = {}; // rows of eight bytes
};

class ClassWriter {
  public:
    // The last version that needs no stack maps, so that OpenJDK accepts these classes too.
    size_t version = 49;
    size_t access = 0x21;

    explicit ClassWriter(const std::string &name, const std::string &super = "java/lang/Object") {
        names_ = type(name);
        names_ += type(super);
    }

    // These add a constant, and return its index.
    Bytes text(const std::string &value) {
        return add(1, u2(value.size()) + value);
    }

    Bytes type(const std::string &name) {
        return add(7, text(name));
    }

    Bytes string(const std::string &value) {
        return add(8, text(value));
    }

    Bytes member(const std::string &owner, const std::string &name, const std::string &descriptor) {
        Bytes pair = text(name);
        pair += text(descriptor);
        Bytes indices = type(owner);
        return add(descriptor[0] == '(' ? 10 : 9, indices + add(12, pair));
    }

    // Code that prints the value on the stack.
    Bytes print(const std::string &descriptor = "I") {
        Bytes call = ops({JEM_OP_INVOKESTATIC});
        call += member("java/lang/String", "valueOf", "(" + descriptor + ")Ljava/lang/String;");
        call +=
            ops({JEM_OP_GETSTATIC}) + member("java/lang/System", "out", "Ljava/io/PrintStream;");
        return call + ops({JEM_OP_SWAP, JEM_OP_INVOKEVIRTUAL}) +
               member("java/io/PrintStream", "println", "(Ljava/lang/String;)V");
    }

    ClassWriter &method(const std::string &name, const std::string &descriptor, const Code &code,
                        size_t modifiers = 0x9) {
        Bytes body = u2(code.max_stack) + u2(code.max_locals) + u4(code.bytecodes.size()) +
                     code.bytecodes + u2(code.handlers.size() / 8) + code.handlers + u2(0);
        methods_ += u2(modifiers) + text(name);
        methods_ += text(descriptor) + u2(1);
        methods_ += text("Code") + u4(body.size()) + body;
        method_count_++;
        return *this;
    }

    ClassWriter &main(const Code &code = {ops({JEM_OP_RETURN})}) {
        return method("main", "([Ljava/lang/String;)V", code);
    }

    Bytes bytes() const {
        return u4(0xCAFEBABE) + u2(0) + u2(version) + u2(constant_count_ + 1) + constants_ +
               u2(access) + names_ + u2(0) + u2(0) + u2(method_count_) + methods_ + u2(0);
    }

  private:
    Bytes add(int tag, const Bytes &body) {
        constants_ += ops({tag}) + body;
        return u2(++constant_count_);
    }

    Bytes constants_;
    size_t constant_count_ = 0;
    Bytes names_;
    Bytes methods_;
    size_t method_count_ = 0;
};

#endif
