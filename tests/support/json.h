// Reads the JSON that the command writes.
#ifndef TESTS_SUPPORT_JSON_H
#define TESTS_SUPPORT_JSON_H

#include <jansson.h>

#include <memory>
#include <stdexcept>
#include <string>

// Asking for what is missing, or of another type, throws, and so fails the test.
class Json {
  public:
    explicit Json(const std::string &text) : Json(json_loads(text.c_str(), 0, nullptr), text) {}

    Json operator[](const std::string &key) const {
        return {json_incref(json_object_get(value_.get(), key.c_str())), key};
    }
    Json at(size_t index) const {
        return {json_incref(json_array_get(value_.get(), index)), std::to_string(index)};
    }
    size_t size() const {
        return json_array_size(value_.get());
    }
    bool is_null() const {
        return json_is_null(value_.get());
    }
    long long integer() const {
        require(json_is_integer(value_.get()), "an integer");
        return json_integer_value(value_.get());
    }
    double number() const {
        require(json_is_number(value_.get()), "a number");
        return json_number_value(value_.get());
    }
    std::string text() const {
        require(json_is_string(value_.get()), "a string");
        return json_string_value(value_.get());
    }
    std::string dump() const {
        const std::unique_ptr<char, void (*)(void *)> text(
            json_dumps(value_.get(), JSON_ENCODE_ANY), free);
        return text.get();
    }

  private:
    Json(json_t *owned, const std::string &name) : value_(owned, json_decref) {
        require(owned != nullptr, "there: " + name);
    }
    static void require(bool holds, const std::string &what) {
        if (!holds) {
            throw std::runtime_error("the JSON value is not " + what);
        }
    }

    std::shared_ptr<json_t> value_;
};

#endif
