/* Monitors. Objects have no lock word. On one core, a lock needs no record that others can find
 * until another thread runs, so the running thread only notes its locks on a small stack. A thread
 * switch turns those into monitors, in a table keyed by handle. No object is in both. */
#include "threads.h"

enum { BUCKETS = 256, PRIVATE_LOCKS = 32 };

typedef struct monitor {
    gc_handle object;
    struct monitor *next;
    thread *owner;
    uint32_t depth;
    thread_queue entering;
    thread_queue waiting;
} monitor;

static monitor *buckets[BUCKETS];
static monitor *spare_monitors;

/* Entry 0 stays null, so the top can always be read. */
static gc_handle private_locks[1 + PRIVATE_LOCKS];
static gc_handle *last_lock = private_locks;

static inline monitor **bucket_of(gc_handle object) {
    return &buckets[object.address / sizeof object % BUCKETS];
}

static monitor *find_monitor(gc_handle object) {
    monitor *found = *bucket_of(object);
    while (found != NULL && found->object.address != object.address) {
        found = found->next;
    }
    return found;
}

static monitor *create_monitor(gc_handle object) {
    monitor *self = spare_monitors;
    if (self != NULL) {
        spare_monitors = self->next;
    } else {
        self = take_permanent(sizeof *self);
    }
    self->object = object;
    self->next = *bucket_of(object);
    self->owner = current;
    self->depth = 0;
    *bucket_of(object) = self;
    return self;
}

static void destroy_monitor(monitor *self) {
    monitor **link = bucket_of(self->object);
    while (*link != self) {
        link = &(*link)->next;
    }
    *link = self->next;
    self->next = spare_monitors;
    spare_monitors = self;
}

void publish_locks(void) {
    for (; last_lock > private_locks; last_lock--) {
        monitor *self = find_monitor(*last_lock);
        (self != NULL ? self : create_monitor(*last_lock))->depth++;
    }
}

const thread *monitor_owner(const monitor *self) {
    return self->owner;
}

static void grant(monitor *self, thread *new_owner) {
    self->owner = new_owner;
    self->depth = new_owner->monitor_depth;
    new_owner->monitor = NULL;
    make_runnable(new_owner);
}

/* The longest waiter gets the monitor at once, so none starves. */
static void release(monitor *self) {
    self->owner = NULL;
    if (self->entering.first != NULL) {
        grant(self, queue_take(&self->entering));
    } else if (self->waiting.first == NULL) {
        destroy_monitor(self);
    }
}

__attribute__((noinline)) static void enter_slowly(gc_handle object) {
    if (is_null(object)) {
        throw_null_pointer();
        return;
    }
    if (last_lock == &private_locks[PRIVATE_LOCKS]) {
        publish_locks();
    }
    monitor *self = find_monitor(object);
    if (self == NULL) {
        *++last_lock = object;
    } else if (self->owner == current) {
        self->depth++;
    } else if (self->owner == NULL) {
        self->owner = current;
        self->depth = 1;
    } else {
        current->monitor = self;
        current->monitor_depth = 1;
        queue_append(&self->entering, current);
        block(THREAD_BLOCKED, NO_DEADLINE);
    }
}

void execute_monitorenter(void) {
    gc_handle object = pop_handle();
    if (UNLIKELY(is_null(object) || *bucket_of(object) != NULL ||
                 last_lock == &private_locks[PRIVATE_LOCKS])) {
        enter_slowly(object);
        return;
    }
    *++last_lock = object;
}

static monitor *find_owned(gc_handle object) {
    publish_locks();
    monitor *self = find_monitor(object);
    return self != NULL && self->owner == current ? self : NULL;
}

/* Throws, and returns NULL, unless the running thread holds the monitor. */
static monitor *require_owned(gc_handle object) {
    monitor *self = find_owned(object);
    if (self == NULL) {
        upcall(is_null(object) ? VM_UPCALL_NULL_POINTER : VM_UPCALL_NOT_OWNER);
    }
    return self;
}

__attribute__((noinline)) static void exit_slowly(gc_handle object) {
    monitor *self = require_owned(object);
    if (self != NULL && --self->depth == 0) {
        release(self);
    }
}

void execute_monitorexit(void) {
    gc_handle object = pop_handle();
    if (UNLIKELY(last_lock->address != object.address || is_null(object))) {
        exit_slowly(object);
        return;
    }
    last_lock--;
}

/* A thread that has stopped waiting must own the monitor again before it runs. */
static void reenter(monitor *self, thread *waiter) {
    if (self->owner == NULL) {
        grant(self, waiter);
    } else {
        waiter->state = THREAD_BLOCKED;
        queue_append(&self->entering, waiter);
    }
}

void abandon_wait(thread *waiter) {
    queue_remove(&waiter->monitor->waiting, waiter);
    reenter(waiter->monitor, waiter);
}

void wait_on(gc_handle object, uint64_t deadline) {
    monitor *self = require_owned(object);
    if (self == NULL || begin_interruptible_wait()) {
        return;
    }
    current->monitor = self;
    current->monitor_depth = self->depth;
    queue_append(&self->waiting, current);
    release(self);
    block(THREAD_WAITING, deadline);
}

NATIVE(Object, waitFor) {
    uint64_t deadline = deadline_after((int64_t)pop_long());
    wait_on(pop_handle(), deadline);
}

static void wake_waiters(monitor *self, uint32_t most) {
    for (; self != NULL && most > 0 && self->waiting.first != NULL; most--) {
        thread *waiter = queue_take(&self->waiting);
        cancel_deadline(waiter);
        reenter(self, waiter);
    }
}

static void notify(gc_handle object, uint32_t most) {
    /* A private lock has no waiters. */
    if (last_lock->address != object.address) {
        wake_waiters(require_owned(object), most);
    }
}

void notify_without_owning(gc_handle object) {
    wake_waiters(find_monitor(object), 1);
}

NATIVE(Object, notify) {
    notify(pop_handle(), 1);
}

NATIVE(Object, notifyAll) {
    notify(pop_handle(), UINT32_MAX);
}

NATIVE(Thread, holdsLock) {
    gc_handle object = pop_handle();
    if (is_null(object)) {
        throw_null_argument();
        return;
    }
    push(find_owned(object) != NULL);
}
