/* A bare program whose every value can be worked out from its text. */
volatile int tohost;
int total;
int step = 3;

static void add(int amount) {
    total += amount;
}

int main(void) {
    for (int i = 1; i <= 4; i++) {
        add(i * step);
    }
    tohost = total == 30 ? 1 : 2 * total + 1;
    return 0;
}

__asm__(".globl _start\n_start: li sp, 0x80004000\ncall main");
