#include "vm/linker/dynamic.h"

#include <string.h>

#include "vm/linker/constant_pool.h"

#define ARGUMENT_MARK "\1"
#define CONSTANT_MARK "\2"

void require(const call_site *site, bool condition) {
    if (!condition) {
        fail(site->world->memory, "%s: corrupt: the call site %s does not fit its bootstrap method",
             site->host->origin, site->name);
    }
}

const constant *take_argument(call_site *site, uint32_t tags) {
    require(site, site->next_argument < site->bootstrap->arguments.count);
    const constant *argument = site->bootstrap->arguments.items[site->next_argument++];
    require(site, (tags >> argument->tag & 1) != 0);
    return argument;
}

bool refers_to(const constant *handle, const char *owner, const char *name) {
    return handle->tag == CONSTANT_METHOD_HANDLE &&
           strcmp(handle->member->owner->name, owner) == 0 &&
           strcmp(handle->member->text, name) == 0;
}

builder build_site_method(const call_site *site, const char *name) {
    return build_method(site->world, site->host, name, site->type, ACC_STATIC | ACC_PRIVATE);
}

static method_info *concatenate(call_site *site, const char *recipe) {
    require(site, is_reference(site->type->result));
    builder out = build_site_method(site, "concat$");
    const class_list *parameters = &site->type->parameters;
    size_t used = 0;
    add_text_start(&out);
    while (*recipe != '\0') {
        size_t literal = strcspn(recipe, ARGUMENT_MARK CONSTANT_MARK);
        if (literal > 0) {
            add_text_literal(&out, arena_copy(site->world->memory, recipe, literal));
        } else if (*recipe == *ARGUMENT_MARK) {
            require(site, used < parameters->count);
            add_argument(&out, parameters->items[used]);
            add_text_append(&out, parameters->items[used++]);
        } else {
            const constant *value = take_argument(site, LOADABLE_TAGS);
            add_constant(&out, value);
            add_text_append(&out, value->type);
        }
        recipe += literal > 0 ? literal : 1;
    }
    require(site, used == parameters->count);
    add_text_end(&out);
    add_return(&out);
    return out.method;
}

static method_info *concatenate_by_recipe(call_site *site) {
    return concatenate(site, take_argument(site, TAG(STRING))->text);
}

static method_info *concatenate_arguments(call_site *site) {
    char recipe[MAX_ARGUMENT_WORDS + 1] = {0};
    memset(recipe, *ARGUMENT_MARK, site->type->parameters.count);
    return concatenate(site, recipe);
}

static const struct {
    const char *owner;
    const char *name;
    method_info *(*synthesize)(call_site *site);
} known_bootstraps[] = {
    {"java/lang/invoke/StringConcatFactory", "makeConcatWithConstants", concatenate_by_recipe},
    {"java/lang/invoke/StringConcatFactory", "makeConcat", concatenate_arguments},
    {"java/lang/invoke/LambdaMetafactory", "metafactory", synthesize_lambda},
    {"java/lang/invoke/LambdaMetafactory", "altMetafactory", synthesize_lambda_with_flags},
    {"java/lang/runtime/ObjectMethods", "bootstrap", synthesize_record_method},
    {"java/lang/runtime/SwitchBootstraps", "typeSwitch", synthesize_type_switch},
    {"java/lang/runtime/SwitchBootstraps", "enumSwitch", synthesize_enum_switch},
};

method_info *synthesize_call_site(universe *world, class_info *host, const constant *site) {
    const bootstrap *entry = &host->bootstraps.items[site->first];
    for (size_t i = 0; i < LENGTH(known_bootstraps); i++) {
        if (refers_to(entry->handle, known_bootstraps[i].owner, known_bootstraps[i].name)) {
            return known_bootstraps[i].synthesize(
                &(call_site){world, host, site->text, site->signature, entry, 0});
        }
    }
    return NULL;
}
