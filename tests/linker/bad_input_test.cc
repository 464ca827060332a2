// Input that must be refused with a line that names the file and the cause.
#include <elf.h>
#include <sys/stat.h>

#include <functional>
#include <random>

#include "tests/linker/link_rig.h"

namespace {

using testing::AllOf;
using testing::HasSubstr;

class BadInput : public LinkRig {
  protected:
    static void expect_refusal(const Linked &linked, const std::string &file,
                               const std::string &cause) {
        EXPECT_EQ(linked.result, nullptr) << cause;
        EXPECT_THAT(linked.error, AllOf(HasSubstr(file), HasSubstr(cause)));
    }

    void refuse_class(const Bytes &bytes, const std::string &cause) {
        expect_refusal(link(box.write("T.class", bytes)), "T.class: ", cause);
    }

    void refuse_code(const Code &code, const std::string &cause) {
        refuse_class(ClassWriter("T").main(code).bytes(), cause);
    }

    // Each mutant must link, or else be refused by name. Returns how many were refused.
    int mutate(const Bytes &original, const std::string &name, int count, size_t reach,
               const std::function<Linked(const std::string &)> &load) {
        std::mt19937 dice(1);
        int refused = 0;
        for (int i = 0; i < count; i++) {
            Bytes mutant = original;
            for (unsigned edits = 1 + dice() % 3; edits > 0; edits--) {
                char &byte = mutant[dice() % std::min(reach, mutant.size())];
                byte = static_cast<char>(dice() % 2 == 0 ? dice() : byte + 1);
            }
            Linked linked = load(box.write(name, mutant));
            if (linked.result == nullptr) {
                refused++;
                EXPECT_THAT(linked.error, HasSubstr(name)) << "mutant " << i;
            }
        }
        return refused;
    }
};

TEST_F(BadInput, ClassFiles) {
    ClassWriter writer("T");
    Bytes whole = writer.main().bytes();
    for (size_t size = 0; size < whole.size(); size += 7) {
        refuse_class(whole.substr(0, size), "the class file is truncated");
    }
    refuse_class("public class T {}", "not a class file");
    refuse_class(whole + "x", "bytes after the end");
    refuse_class(ClassWriter("../T").main().bytes(), "malformed name or descriptor '../T'");
    refuse_class(ClassWriter("T\xFF").main().bytes(), "malformed text");
    refuse_class(ClassWriter("T").main().main().bytes(), "main is declared twice");
    refuse_class(ClassWriter("T").method("m", "(V)V", {}).bytes(), "descriptor '(V)V'");
    refuse_class(ClassWriter("T").bytes(), "has no main method");
    refuse_class(ClassWriter("T", "Gone\n").main().bytes(),
                 "needs the class Gone?, which is missing");
    refuse_class(ClassWriter("T", "java/lang/String").main().bytes(), "extends the final class");
    refuse_class(ClassWriter("T", "java/lang/Runnable").main().bytes(), "for a class");
}

TEST_F(BadInput, Code) {
    const Bytes end = ops({JEM_OP_RETURN});
    refuse_code({repeat(ops({JEM_OP_ICONST_0}), 9) + end}, "offset 8 overruns the operand stack");
    refuse_code({ops({JEM_OP_POP}) + end}, "in T.main: pop at offset 0 underflows");
    refuse_code({ops({JEM_OP_GOTO, 0, 4}) + end}, "branches outside the method");
    refuse_code({ops({JEM_OP_GOTO, 0xFF, 0xFF})}, "branches outside the method");
    refuse_code({ops({JEM_OP_GOTO, 0, 1})}, "no instruction starts");
    refuse_code({ops({JEM_OP_NOP})}, "runs off the end");
    refuse_code({ops({JEM_OP_SIPUSH, 0})}, "cut off");
    refuse_code({""}, "impossible length");
    refuse_code({ops({JEM_OP_APUTFIELD_QUICK, 0, 0}) + end}, "illegal opcode 0xE7");
    refuse_code({ops({JEM_OP_WIDE, JEM_OP_NOP}) + end}, "illegal opcode");
    refuse_code({ops({JEM_OP_LCONST_0, JEM_OP_LSTORE_3}) + end}, "uses local 4");
    refuse_code({end, 0, 0}, "arguments do not fit");
    refuse_code({ops({JEM_OP_ILOAD_0}) + end}, "needs an int, but finds a reference");
    refuse_code({ops({JEM_OP_ALOAD_1}) + end}, "no usable value");
    refuse_code({ops({JEM_OP_ICONST_1, JEM_OP_ATHROW})}, "needs a reference, but finds an int");
    refuse_code({ops({JEM_OP_LCONST_0, JEM_OP_POP}) + end}, "splits a long");
    refuse_code({ops({JEM_OP_ICONST_0, JEM_OP_IRETURN})}, "does not fit the method's result");
    refuse_code({ops({JEM_OP_ICONST_0, JEM_OP_GOTO, 0xFF, 0xFF})}, "another depth of stack");
    refuse_code({ops({JEM_OP_RET, 0})}, "needs a return address");
    refuse_code({ops({JEM_OP_LDC, 200}) + end}, "there is no constant 200");
    refuse_code({ops({JEM_OP_NEW, 0, 1}) + end}, "constant 1 is of the wrong kind");
    refuse_code({ops({JEM_OP_ICONST_0, JEM_OP_NEWARRAY, 12}) + end}, "illegal operand");
    refuse_code({ops({JEM_OP_TABLESWITCH, 0, 0, 0}) + u4(0) + u4(1U << 31) + u4(~0U >> 1)},
                "impossible size");
    refuse_code({end, 1, 1, u2(0) + u2(1) + u2(5) + u2(0)}, "an exception handler names offset 5");
    refuse_code({repeat(ops({JEM_OP_GOTO, 0, 3}), 20000) + end, 0, 65535}, "too complex");
}

TEST_F(BadInput, AMethodThatIsNeverCalledIsCheckedToo) {
    refuse_class(ClassWriter("T").main().method("idle", "()V", {ops({JEM_OP_POP})}).bytes(),
                 "in T.idle");
}

TEST_F(BadInput, Inheritance) {
    box.write("U.class", ClassWriter("U", "T").bytes());
    expect_refusal(link(box.write("T.class", ClassWriter("T", "U").main().bytes())), "U.class",
                   "circular inheritance");
    for (int i = 0; i < 300; i++) {
        std::string name = "C" + std::to_string(i);
        box.write(name + ".class", ClassWriter(name, "C" + std::to_string(i + 1)).main().bytes());
    }
    expect_refusal(link(box.path("C0.class")), ".class", "deeper than the limit of 256");
}

TEST_F(BadInput, MainClasses) {
    box.write("none/A.class", ClassWriter("A").bytes());
    expect_refusal(link(box.path("none")), "none", "no class has a main method");
    box.write("two/A.class", ClassWriter("A").main().bytes());
    box.write("two/p/B.class", ClassWriter("p/B").main().bytes());
    expect_refusal(link(box.path("two")), "two", "(A, p.B); choose one with --main");
    expect_refusal(link(box.path("two"), "C"), "two", "these have a main method: A, p.B");
    EXPECT_NE(link(box.path("two"), "B").result, nullptr);
}

TEST_F(BadInput, Jars) {
    Bytes main = ClassWriter("T").main().bytes();
    Bytes whole = contents(jar("good.jar", {{"T.class", main}}, ZIP_CM_STORE));
    expect_refusal(link(box.write("cut.jar", whole.substr(0, whole.size() - 9))), "cut.jar",
                   "cannot be read as a jar");
    expect_refusal(link(box.write("empty.jar", "")), "empty.jar", "cannot be read as a jar");
    whole[whole.find("main")] = 'M';
    expect_refusal(link(box.write("flipped.jar", whole)), "flipped.jar: T.class", "checksum");
    expect_refusal(link(jar("inner.jar", {{"T.class", main.substr(0, 30)}})), "inner.jar: T.class",
                   "truncated");
    ASSERT_EQ(mkfifo(box.path("pipe.jar").c_str(), 0600), 0);
    expect_refusal(link(box.path("pipe.jar")), "pipe.jar", "neither a regular file nor a folder");
}

TEST_F(BadInput, AnEntryThatInflatesBeyondTheLimitOrItsStatedSize) {
    const size_t size = 17 << 20;
    Bytes bomb = contents(jar("bomb.jar", {{"T.class", Bytes(size, '\0')}}));
    expect_refusal(link(box.path("bomb.jar")), "bomb.jar: T.class", "limit of 16 MiB");
    Bytes stated(reinterpret_cast<const char *>(&size), 4);
    for (size_t at; (at = bomb.find(stated)) != Bytes::npos;) {
        bomb.replace(at, 4, ops({100, 0, 0, 0}));
    }
    expect_refusal(link(box.write("liar.jar", bomb)), "liar.jar: T.class", "size and checksum");
}

TEST_F(BadInput, Elves) {
    Bytes whole = contents(FIRMWARE);
    auto refuse = [this](const Bytes &bytes, const std::string &cause) {
        expect_refusal(load_elf(box.write("bad.elf", bytes)), "bad.elf: ", cause);
    };
    auto with = [&whole](size_t offset, int value) {
        return Bytes(whole).replace(offset, 1, ops({value}));
    };
    refuse("#!/bin/sh", "not an ELF");
    refuse(whole.substr(0, 20), "truncated");
    refuse(whole.substr(0, whole.size() / 2), "truncated");
    refuse(contents("/bin/sh"), "not a RISC-V program");
    refuse(with(offsetof(Elf32_Ehdr, e_type), ET_REL), "not a statically linked executable");
    refuse(with(offsetof(Elf32_Ehdr, e_flags), EF_RISCV_FLOAT_ABI_DOUBLE), "floating-point");
    refuse(with(offsetof(Elf32_Ehdr, e_phnum), 0), "no segment");
}

TEST_F(BadInput, SeededMutants) {
    auto as_program = [](const std::string &path) {
        return link(path);
    };
    for (const char *name : {"Lambdas.class", "Records.class"}) {
        Bytes original = contents(kClasses + "/" + name);
        EXPECT_GT(mutate(original, name, 100, SIZE_MAX, as_program), 30);
    }
    Bytes archive = contents(jar("good.jar", {{"T.class", ClassWriter("T").main().bytes()},
                                              {"META-INF/MANIFEST.MF", "Main-Class: T\n"}}));
    EXPECT_GT(mutate(archive, "mutant.jar", 100, SIZE_MAX, as_program), 30);
    size_t headers = sizeof(Elf32_Ehdr) + 3 * sizeof(Elf32_Phdr);
    EXPECT_GT(mutate(contents(FIRMWARE), "mutant.elf", 60, headers, load_elf), 10);
}

} // namespace
