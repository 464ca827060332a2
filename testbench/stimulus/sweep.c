#include "testbench/stimulus/programs.h"

enum { MOST_TRIES = 100, SCENES_PER_DISTURBANCE = 8 };

uint32_t choose(sweep *at, uint32_t count) {
    uint32_t choice = at->rest % count;
    at->rest /= count;
    at->combinations *= count;
    return choice;
}

uint32_t choose_store_opcode(sweep *at) {
    return choose(at, 2) ? JEM_OP_AASTORE : JEM_OP_APUTFIELD_QUICK;
}

void sweep_scenes(generator *g, void (*shape)(generator *g, sweep *at, scene *s)) {
    sweep at = {.combinations = 1};
    for (uint32_t number = 0; number < at.combinations; number++) {
        if (one_in(&g->dice, SCENES_PER_DISTURBANCE)) {
            add_disturbance(g);
        }
        bool added = false;
        for (uint32_t tries = 0; tries < MOST_TRIES && !added; tries++) {
            at = (sweep){number, 1};
            scene s = draw_plain_scene(g);
            shape(g, &at, &s);
            added = add_scene(g, &s);
        }
    }
}

void sweep_items(generator *g, void (*add)(generator *g, sweep *at)) {
    sweep at = {.combinations = 1};
    for (uint32_t number = 0; number < at.combinations; number++) {
        at = (sweep){number, 1};
        add(g, &at);
    }
}
