#include "windows.h"

#include <stddef.h>

#include "gc/parts/handles.h"
#include "gc/parts/heap.h"

/* Less than this is not worth a place on the unused list, and stays in its window as a gap. */
enum { LEAST_UNUSED_BYTES = 64 };

window_space windows;

/* The window that the filler has open, at the start of an unused run that is off the list. */
static window *open_window;
static uint32_t open_run_end;
static uint32_t open_since; /* the filler's top when it was opened */
/* The old window that was filled last. It is taken up again if unused memory follows it. */
static window *latest;

void windows_init(uint32_t start, uint32_t most_objects) {
    windows.start = start;
    windows.most_objects = most_objects;
    windows_release(start, gc_handles.start);
}

void windows_condemn(void) {
    windows.epoch++;
    latest = NULL;
}

uint32_t windows_used_bytes(void) {
    return gc_handles.start - windows.start - windows.unused_bytes;
}

void windows_release(uint32_t start, uint32_t end) {
    if (gc_address(latest) == start) {
        latest = NULL;
    }
    windows.unused_bytes += end - start;
    windows.unused_count++;
    window **link = &windows.unused;
    while (*link != NULL && window_end(*link) < start) {
        link = &(*link)->next;
    }
    window *next = *link;
    if (next != NULL && window_end(next) == start) {
        start = gc_address(next);
        next = next->next;
        windows.unused_count--;
    }
    if (gc_address(next) == end) {
        end = window_end(next);
        next = next->next;
        windows.unused_count--;
    }
    *link = gc_pointer(start);
    **link = (window){.bytes = end - start, .kind = WINDOW_UNUSED, .next = next};
}

bool windows_yield_end(uint32_t bytes) {
    window **link = &windows.unused;
    while (*link != NULL && window_end(*link) != gc_handles.start) {
        link = &(*link)->next;
    }
    window *last = *link;
    if (last == NULL || (last->bytes != bytes && last->bytes < bytes + sizeof(window))) {
        return false;
    }
    last->bytes -= bytes;
    windows.unused_bytes -= bytes;
    if (last->bytes == 0) {
        *link = NULL;
        windows.unused_count--;
    }
    return true;
}

unused_survey windows_survey(uint32_t address) {
    unused_survey survey = {0};
    for (const window *unused = windows.unused; unused != NULL; unused = unused->next) {
        survey.largest = gc_max(survey.largest, unused->bytes);
        if (gc_address(unused) < address) {
            survey.below += unused->bytes;
        }
        if (window_end(unused) == gc_handles.start) {
            survey.at_end = unused->bytes;
        }
    }
    return survey;
}

static window **link_to_lowest_fit(uint32_t bytes) {
    window **link = &windows.unused;
    while (*link != NULL && (*link)->bytes < sizeof(window) + bytes) {
        link = &(*link)->next;
    }
    return link;
}

window *windows_lowest_fit(uint32_t bytes) {
    return *link_to_lowest_fit(bytes);
}

/* Takes an unused window off the list, to be filled. Returns its address, or 0. */
static uint32_t take_run(uint32_t bytes) {
    window **link = link_to_lowest_fit(bytes);
    const window *run = *link;
    if (run != NULL) {
        *link = run->next;
        windows.unused_count--;
        windows.unused_bytes -= run->bytes;
        open_run_end = window_end(run);
    }
    return gc_address(run);
}

static window *make_window(uint32_t address, window_kind kind) {
    window *made = gc_pointer(address);
    *made = (window){.bytes = sizeof(window), .kind = (uint8_t)kind, .epoch = windows.epoch};
    return made;
}

static filler fill(window *self, uint32_t capacity) {
    open_window = self;
    open_since = window_end(self);
    return (filler){open_since, gc_min(window_data(self) + capacity, open_run_end),
                    windows.most_objects - self->objects};
}

static void end_window(const filler *self) {
    open_window->bytes = self->top - gc_address(open_window);
    open_window->objects = (uint16_t)(windows.most_objects - self->objects_left);
    open_window->occupancy += self->top - open_since;
}

void filler_close(const filler *self) {
    if (self->top == 0) {
        return;
    }
    end_window(self);
    if (open_run_end - self->top >= LEAST_UNUSED_BYTES) {
        windows_release(self->top, open_run_end);
    } else if (self->top != open_run_end) {
        gc_make_gap(self->top, open_run_end);
        open_window->bytes = open_run_end - gc_address(open_window);
    }
}

static bool latest_can_take(uint32_t address, uint32_t bytes) {
    return latest != NULL && window_end(latest) == address &&
           latest->objects < windows.most_objects &&
           address + bytes <= window_data(latest) + gc_settings.window_bytes;
}

bool filler_advance(filler *self, uint32_t bytes) {
    uint32_t address = self->top;
    if (address != 0 && address + sizeof(window) + bytes <= open_run_end) {
        end_window(self);
    } else {
        filler_close(self);
        address = take_run(bytes);
    }
    if (address == 0) {
        *self = FILLER_CLOSED;
        return false;
    }
    if (!latest_can_take(address, bytes)) {
        latest = make_window(address, WINDOW_OLD);
    }
    *self = fill(latest, gc_settings.window_bytes);
    return true;
}

filler filler_open_large(window_kind kind, uint32_t bytes) {
    return fill(make_window(take_run(bytes), kind), bytes);
}
