/* Reference queues. The collector adds to them in its pauses, so the program may change them only
 * through these calls, which no pause can interrupt. */
#include <stddef.h>

#include "gc/api/gc.h"
#include "weak.h"

static gc_weak_queue *queue_of(gc_handle queue) {
    return (gc_weak_queue *)gc_object_of(queue);
}

/* The reference goes at the end, because then it is itself the only value that is stored. */
void gc_weak_hand_over(gc_handle weak) {
    gc_handle queue = gc_weak_of(weak)->queue;
    if (gc_is_null(queue)) {
        return;
    }
    gc_handle last = queue_of(queue)->last;
    if (gc_is_null(last)) {
        gc_store(queue, offsetof(gc_weak_queue, first), weak);
    } else {
        gc_store(last, offsetof(gc_weak, next), weak);
    }
    gc_store(queue, offsetof(gc_weak_queue, last), weak);
    gc_queue_grown(queue);
}

bool gc_weak_is_enqueued(gc_handle weak) {
    const gc_weak *self = gc_weak_of(weak);
    return !gc_is_null(self->queue) &&
           (!gc_is_null(self->next) || queue_of(self->queue)->last.address == weak.address);
}

/* The reference goes at the front, where OpenJDK puts it. */
bool gc_weak_enqueue(gc_handle weak) {
    gc_handle queue = gc_weak_of(weak)->queue;
    gc_weak_clear(weak);
    if (gc_is_null(queue) || gc_weak_is_enqueued(weak)) {
        return false;
    }
    gc_store(weak, offsetof(gc_weak, next), queue_of(queue)->first);
    gc_store(queue, offsetof(gc_weak_queue, first), weak);
    if (gc_is_null(queue_of(queue)->last)) {
        gc_store(queue, offsetof(gc_weak_queue, last), weak);
    }
    gc_queue_grown(queue);
    return true;
}

gc_handle gc_weak_dequeue(gc_handle queue) {
    gc_handle weak = queue_of(queue)->first;
    if (gc_is_null(weak)) {
        return weak;
    }
    gc_handle next = gc_weak_of(weak)->next;
    gc_store(queue, offsetof(gc_weak_queue, first), next);
    if (gc_is_null(next)) {
        gc_store(queue, offsetof(gc_weak_queue, last), GC_NULL);
    }
    gc_store(weak, offsetof(gc_weak, next), GC_NULL);
    gc_store(weak, offsetof(gc_weak, queue), GC_NULL);
    return weak;
}
