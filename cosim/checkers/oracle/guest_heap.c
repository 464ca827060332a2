#include "guest_heap.h"

#include "vm/image.h"

void heap_layout_init(heap_layout *self, const check_context *context) {
    *self = (heap_layout){
        .image = context->image,
        .config = *image_gc_config(context->image),
        .ram_mask = context->config->ram_bytes - 1,
        .handle_table = image_symbol(context->image, GC_SYMBOL_HANDLES),
        .root_table = image_symbol(context->image, VM_SYMBOL_ROOTS),
    };
    if (self->handle_table == 0 || self->root_table == 0) {
        die("the firmware lacks the symbol %s or %s", GC_SYMBOL_HANDLES, VM_SYMBOL_ROOTS);
    }
}

guest_heap heap_in_ram(heap_layout *layout, const uint8_t *ram) {
    uint32_t end = heap_end(layout) - GC_IMMORTAL_BYTES;
    uint32_t start = word_in(layout, ram, layout->handle_table + offsetof(gc_handle_table, start));
    bool sound = is_in_heap(layout, start) && start <= end && start % WORD_BYTES == 0;
    return (guest_heap){layout, ram, ram, {sound ? start : end, end}};
}

bool is_image_handle(const guest_heap *self, gc_handle handle) {
    return handle.address - heap_end(self->layout) <= self->layout->ram_mask &&
           (ram_word(self, handle.address) & GC_HANDLE_IN_IMAGE) == GC_HANDLE_IN_IMAGE;
}

const gc_type *find_type(const guest_heap *self, uint32_t address) {
    known_type *known = &self->layout->types[address / WORD_BYTES % REMEMBERED_TYPES];
    if (known->address != address || address == 0) {
        if (image_class_name(self->layout->image, address) == NULL) {
            return NULL;
        }
        known->address = address;
        memcpy(&known->layout, self->ram + (address & self->layout->ram_mask), sizeof(gc_type));
    }
    return &known->layout;
}

bool read_object(const guest_heap *self, gc_handle handle, guest_object *object) {
    if (!is_allocated(self, handle)) {
        return false;
    }
    uint32_t address = heap_word(self, handle.address) & JEM_HANDLE_ADDRESS;
    uint32_t type = heap_word(self, address);
    const gc_type *layout = is_in_heap(self->layout, address) ? find_type(self, type) : NULL;
    if (layout == NULL) {
        return false;
    }
    uint64_t bytes = layout->bytes;
    if (is_array_type(layout)) {
        uint64_t length = heap_word(self, address + offsetof(gc_array, length));
        bytes += ((length << (layout->element_shift & 3)) + WORD_BYTES - 1) & ~(uint64_t)3;
    }
    *object = (guest_object){address, (uint32_t)bytes, type, *layout};
    return bytes >= sizeof(gc_object) && address + bytes <= heap_end(self->layout);
}

static void find_statics(const guest_heap *self, root_list *roots) {
    const gc_config *config = &self->layout->config;
    for (uint32_t i = 0; i < config->static_count; i++) {
        uint32_t slot = config->statics + i * WORD_BYTES;
        gc_handle value = {ram_word(self, slot)};
        if (value.address != 0) {
            APPENDED(roots) = (root){ROOT_STATIC, slot, value};
        }
    }
}

static void find_immortals(const guest_heap *self, root_list *roots) {
    gc_handle handle = {self->table.end};
    while (is_heap_handle(self, handle) && heap_word(self, handle.address) != 0) {
        APPENDED(roots) = (root){ROOT_IMMORTAL, 0, handle};
        guest_object object;
        if (!read_object(self, handle, &object)) {
            return;
        }
        handle.address += WORD_BYTES + object.bytes;
    }
}

static void find_on_stack(const guest_heap *self, uint32_t stack, root_list *roots) {
    uint32_t base = ram_word(self, stack + offsetof(vm_stack, base));
    uint32_t bytes = ram_word(self, stack + offsetof(vm_stack, top)) - base;
    if (bytes > self->layout->ram_mask) {
        return;
    }
    for (uint32_t offset = 0; offset < bytes; offset += WORD_BYTES) {
        gc_handle value = {ram_word(self, base + offset)};
        if (value.address < self->table.end && is_allocated(self, value)) {
            APPENDED(roots) = (root){ROOT_STACK, base + offset, value};
        }
    }
}

void find_roots(const guest_heap *self, root_list *roots) {
    roots->count = 0;
    find_statics(self, roots);
    find_immortals(self, roots);
    uint32_t table = self->layout->root_table;
    uint32_t stacks = ram_word(self, table + offsetof(vm_roots, stacks));
    uint32_t count = ram_word(self, table + offsetof(vm_roots, count));
    for (uint32_t i = 0; i < count && i <= self->layout->ram_mask / sizeof(vm_stack); i++) {
        find_on_stack(self, ram_word(self, stacks + i * WORD_BYTES), roots);
    }
}
