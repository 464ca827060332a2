// Calls the linker with the built firmware and library, on files in a sandbox.
#ifndef TESTS_LINKER_LINK_RIG_H
#define TESTS_LINKER_LINK_RIG_H

#include <gmock/gmock.h>
#include <zip.h>

#include <fstream>
#include <map>
#include <memory>
#include <sstream>

#include "tests/linker/class_writer.h"
#include "tests/support/command.h"
#include "vm/linker/linker.h"

#define FIRMWARE BUILD_DIR "/share/jemsim/firmware/mc2.elf"
inline const std::string kPrograms = BUILD_DIR "/tests/linker-programs";
inline const std::string kClasses = kPrograms + "/classes";

inline Bytes contents(const std::string &path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path).rdbuf();
    return bytes.str();
}

struct Linked {
    std::shared_ptr<image> result;
    std::string error;

    Bytes ram() const {
        image_memory memory = image_get_memory(result.get());
        return {reinterpret_cast<const char *>(memory.ram), memory.ram_bytes};
    }
};

class LinkRig : public testing::Test {
  protected:
    using Files = std::map<std::string, Bytes>;
    Sandbox box;

    static Linked link(const std::string &program, const char *main_class = nullptr) {
        link_request request = {};
        request.firmware = FIRMWARE;
        request.library = BUILD_DIR "/share/jemsim/lib";
        request.program = program.c_str();
        request.main_class = main_class;
        request.gc.heap_bytes = 1 << 18;
        request.stack_bytes = 1 << 14;
        char error[LINK_ERROR_BYTES] = "";
        image *result = image_link(&request, error);
        return {{result, image_free}, error};
    }

    static Linked load_elf(const std::string &path) {
        char error[LINK_ERROR_BYTES] = "";
        image *result = image_from_elf(path.c_str(), error);
        return {{result, image_free}, error};
    }

    std::string jar(const std::string &name, const Files &files, int method = ZIP_CM_DEFLATE) {
        std::string path = box.write(name, "");
        zip_t *archive = zip_open(path.c_str(), ZIP_TRUNCATE, nullptr);
        for (const auto &[entry, bytes] : files) {
            zip_source_t *source = zip_source_buffer(archive, bytes.data(), bytes.size(), 0);
            zip_int64_t index = zip_file_add(archive, entry.c_str(), source, ZIP_FL_ENC_UTF_8);
            zip_set_file_compression(archive, index, method, 1);
        }
        EXPECT_EQ(zip_close(archive), 0);
        return path;
    }

    Outcome run(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(),
                         {"run", "--quiet", "--engine=model", "--max-cycles=50000000"});
        return box.jemsim(arguments);
    }
};

#endif
