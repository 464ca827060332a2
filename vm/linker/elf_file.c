#include "vm/linker/elf_file.h"

#include <elfutils/libdw.h>
#include <gelf.h>
#include <string.h>

#include "vm/linker/bounds.h"
#include "vm/linker/host_files.h"

/* Leaves a bare program room for a stack and a heap that no segment declares. */
#define MIN_BARE_RAM_BYTES (16U * MEBIBYTE)
enum { MAX_SEGMENTS = 256, MAX_SYMBOL_BYTES = 1024 };

typedef struct elf_reader {
    image *image;
    arena *scratch;
    const char *path;
    span file;
    Elf *elf;
} elf_reader;

__attribute__((noreturn)) static void reject(const elf_reader *self, const char *cause) {
    fail(self->scratch, "%s: %s", self->path, cause);
}

static void close_elf(void *elf) {
    elf_end(elf);
}

static void close_dwarf(void *dwarf) {
    dwarf_end(dwarf);
}

static GElf_Ehdr read_header(elf_reader *self) {
    if (self->file.size < SELFMAG || memcmp(self->file.data, ELFMAG, SELFMAG) != 0) {
        reject(self, "not an ELF file");
    }
    elf_version(EV_CURRENT);
    self->elf = elf_memory((char *)self->file.data, self->file.size);
    arena_adopt(self->scratch, close_elf, self->elf);
    GElf_Ehdr header;
    if (self->elf == NULL || gelf_getehdr(self->elf, &header) == NULL) {
        reject(self, "the ELF header is truncated or corrupt");
    }
    if (header.e_machine != EM_RISCV || header.e_ident[EI_DATA] != ELFDATA2LSB) {
        reject(self, "not a RISC-V program");
    }
    if (header.e_ident[EI_CLASS] != ELFCLASS32) {
        reject(self, "a 64-bit program; build it with -march=rv32im_zicsr -mabi=ilp32");
    }
    if (header.e_type != ET_EXEC) {
        reject(self, "not a statically linked executable");
    }
    if ((header.e_flags & EF_RISCV_FLOAT_ABI) != EF_RISCV_FLOAT_ABI_SOFT) {
        reject(self,
               "needs floating-point hardware; build it with -march=rv32im_zicsr -mabi=ilp32");
    }
    if (header.e_entry % 4 != 0) {
        reject(self, "the entry point is no multiple of 4; build it with -march=rv32im_zicsr");
    }
    if (header.e_shoff + (uint64_t)header.e_shnum * header.e_shentsize > self->file.size) {
        reject(self, "truncated: the section table lies past the end of the file");
    }
    return header;
}

static elf_segments read_segments(const elf_reader *self, const GElf_Ehdr *header) {
    elf_segments segments = {0};
    for (int i = 0; i < header->e_phnum; i++) {
        GElf_Phdr segment;
        if (i == MAX_SEGMENTS || gelf_getphdr(self->elf, i, &segment) == NULL) {
            reject(self, "the table of segments is truncated or corrupt");
        }
        if (segment.p_type != PT_LOAD || segment.p_memsz == 0) {
            continue;
        }
        if (segment.p_offset + segment.p_filesz > self->file.size) {
            reject(self, "truncated: a segment lies past the end of the file");
        }
        if (segment.p_filesz > segment.p_memsz || segment.p_paddr + segment.p_memsz > UINT32_MAX) {
            reject(self, "a segment has an impossible size");
        }
        PUSH(self->scratch, segments,
             {(uint32_t)segment.p_paddr,
              (uint32_t)segment.p_memsz,
              {self->file.data + segment.p_offset, segment.p_filesz}});
    }
    if (segments.count == 0) {
        reject(self, "has no segment to load");
    }
    return segments;
}

/* A label in assembly code has no size, and reaches to the next one or to its section's end. */
static void add_function(const elf_reader *self, const GElf_Sym *symbol, const char *name) {
    GElf_Shdr section;
    int type = GELF_ST_TYPE(symbol->st_info);
    if ((type != STT_FUNC && type != STT_NOTYPE) ||
        gelf_getshdr(elf_getscn(self->elf, symbol->st_shndx), &section) == NULL ||
        (section.sh_flags & SHF_EXECINSTR) == 0) {
        return;
    }
    PUSH(&self->image->memory, self->image->functions,
         {(uint32_t)symbol->st_value, (uint32_t)(section.sh_addr + section.sh_size), name, false});
}

static void read_symbol_table(const elf_reader *self, Elf_Scn *section, size_t names) {
    arena *memory = &self->image->memory;
    Elf_Data *table = elf_getdata(section, NULL);
    if (table == NULL) {
        reject(self, "the symbol table is truncated or corrupt");
    }
    GElf_Sym symbol;
    for (int i = 0; gelf_getsym(table, i, &symbol) != NULL; i++) {
        const char *name = elf_strptr(self->elf, names, symbol.st_name);
        if (name == NULL || name[0] == '\0' || name[0] == '$' || g_str_has_prefix(name, ".L") ||
            symbol.st_shndx == SHN_UNDEF || GELF_ST_TYPE(symbol.st_info) == STT_FILE) {
            continue;
        }
        char *kept = arena_copy(memory, name, strnlen(name, MAX_SYMBOL_BYTES));
        make_printable(kept);
        PUSH(memory, self->image->symbols, {(uint32_t)symbol.st_value, kept});
        add_function(self, &symbol, kept);
    }
}

static void read_symbols(const elf_reader *self) {
    for (Elf_Scn *section = NULL; (section = elf_nextscn(self->elf, section)) != NULL;) {
        GElf_Shdr header;
        if (gelf_getshdr(section, &header) != NULL && header.sh_type == SHT_SYMTAB) {
            read_symbol_table(self, section, header.sh_link);
            return;
        }
    }
}

/* A source file's folder is dropped, since it is only a fact about the machine that built it. */
static void read_unit_lines(const elf_reader *self, Dwarf_Lines *lines, size_t count) {
    image *result = self->image;
    const char *path = NULL;
    const char *file = NULL;
    for (size_t i = 0; i < count; i++) {
        Dwarf_Line *row = dwarf_onesrcline(lines, i);
        const char *source = dwarf_linesrc(row, NULL, NULL);
        Dwarf_Addr address;
        int line;
        bool ends;
        if (source == NULL || dwarf_lineaddr(row, &address) != 0 || dwarf_lineno(row, &line) != 0 ||
            dwarf_lineendsequence(row, &ends) != 0) {
            continue;
        }
        if (source != path) {
            path = source;
            file = arena_text(&result->memory, basename(path));
        }
        /* When several rows have the same address, only the last describes the code there. */
        if (i > 0 && result->lines.count > 0 &&
            result->lines.items[result->lines.count - 1].address == address) {
            result->lines.count--;
        }
        PUSH(&result->memory, result->lines,
             {(uint32_t)address, ends ? 0 : (uint32_t)line, ends ? NULL : file, -1});
    }
}

static void read_lines(const elf_reader *self) {
    Dwarf *dwarf = dwarf_begin_elf(self->elf, DWARF_C_READ, NULL);
    if (dwarf == NULL) {
        return;
    }
    arena_adopt(self->scratch, close_dwarf, dwarf);
    Dwarf_Die root;
    for (Dwarf_CU *unit = NULL;
         dwarf_get_units(dwarf, unit, &unit, NULL, NULL, &root, NULL) == 0;) {
        Dwarf_Lines *lines;
        size_t count;
        if (root.addr != NULL && dwarf_getsrclines(&root, &lines, &count) == 0) {
            read_unit_lines(self, lines, count);
        }
    }
}

elf_segments elf_read(image *self, arena *scratch, const char *path) {
    scratch->failure->input = path;
    elf_reader reader = {self, scratch, path, host_read(scratch, path, MAX_ELF_BYTES), NULL};
    GElf_Ehdr header = read_header(&reader);
    elf_segments segments = read_segments(&reader, &header);
    self->view.boot_address = (uint32_t)header.e_entry;
    read_symbols(&reader);
    read_lines(&reader);
    return segments;
}

void elf_load(image *self, const elf_segments *segments) {
    for (size_t i = 0; i < segments->count; i++) {
        image_load(self, segments->items[i].address, segments->items[i].contents);
    }
}

/* RAM repeats through the address space, so segments far apart can fall on each other. */
static bool fits(const elf_segments *segments, uint32_t ram_bytes) {
    uint64_t total = 0;
    for (size_t i = 0; i < segments->count; i++) {
        const elf_segment *first = &segments->items[i];
        total += first->memory_bytes;
        for (size_t j = 0; j < segments->count; j++) {
            uint32_t distance = (segments->items[j].address - first->address) % ram_bytes;
            if (i != j && distance < first->memory_bytes) {
                return false;
            }
        }
    }
    return 2 * total <= ram_bytes;
}

static bool starts_at_zero(const elf_segments *segments) {
    for (size_t i = 0; i < segments->count; i++) {
        if (segments->items[i].address == 0) {
            return true;
        }
    }
    return false;
}

static void fill_from_elf(image *self, arena *scratch, const void *path) {
    elf_segments segments = elf_read(self, scratch, path);
    uint32_t ram_bytes = MIN_BARE_RAM_BYTES;
    while (!fits(&segments, ram_bytes)) {
        if (ram_bytes == MAX_RAM_BYTES) {
            fail(scratch, "%s: its segments overlap, or do not fit in %u MiB of RAM",
                 (const char *)path, MAX_RAM_BYTES / MEBIBYTE);
        }
        ram_bytes *= 2;
    }
    image_allocate_ram(self, ram_bytes);
    elf_load(self, &segments);
    self->view.tohost = image_symbol(self, "tohost");
    self->view.lacks_reset_handler = !starts_at_zero(&segments);
}

image *image_from_elf(const char *path, char error[LINK_ERROR_BYTES]) {
    return image_build(fill_from_elf, path, error);
}
