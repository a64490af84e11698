#include "sim/avr/load/image.h"

#include <avr/avr_mcu_section.h>
#include <errno.h>
#include <gelf.h>
#include <inttypes.h>

#include "base/os/files.h"
#include "sim/avr/load/hex.h"
#include "sim/capture/bytes.h"
#include "sim/capture/firmware/kind.h"

/* avr-libc's note: a header and "AVR", six sizes, a table of two words, and then its strings. */
enum { NOTE_NAME_OFFSET = 44, NOTE_STRINGS = 48 };

static bool put_in(uint8_t *memory, size_t space, size_t *used, uint64_t at, const void *bytes,
                   size_t size) {
    if (at + size > space)
        return false;
    memcpy(memory + at, bytes, size);
    *used = at + size > *used ? at + size : *used;
    return true;
}

static bool image_put(void *context, uint64_t address, const void *bytes, size_t size,
                      Error *error) {
    FirmwareImage *image = context;
    bool is_setting = address >= EEPROM_BASE + EEPROM_SPACE && address < 2 * (uint64_t)RAM_BASE;
    if (is_setting) /* fuses, lock bits, the signature, simavr's tags */
        return true;
    bool fits = address >= EEPROM_BASE
                    ? put_in(image->eeprom, EEPROM_SPACE, &image->eeprom_size,
                             address - EEPROM_BASE, bytes, size)
                    : put_in(image->flash, FLASH_SPACE, &image->flash_size, address, bytes, size);
    return fits || fail(error,
                        "it holds data for address 0x%" PRIX64 ", where no AVR has flash; "
                        "is it for another processor?",
                        address);
}

static bool fail_damaged(Error *error) {
    return fail(error, "the ELF file is damaged or cut short");
}

static void take_mcu(FirmwareImage *image, const uint8_t *name, size_t size) {
    snprintf(image->mcu, sizeof image->mcu, "%.*s", (int)min_size(size, MCU_NAME_SIZE), name);
}

static void read_device_note(FirmwareImage *image, const uint8_t *bytes, size_t size) {
    if (size <= NOTE_STRINGS || image->mcu[0])
        return;
    size_t at = NOTE_STRINGS + (size_t)load_u32(bytes + NOTE_NAME_OFFSET);
    if (at < size)
        take_mcu(image, bytes + at, size - at);
}

/* What simavr's AVR_MCU() macro leaves: a tag, a length and a value, over and over. */
static void read_tags(FirmwareImage *image, const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at + 2 <= size && at + 2 + bytes[at + 1] <= size;
         at += 2U + bytes[at + 1]) {
        if (bytes[at] == AVR_MMCU_TAG_NAME)
            take_mcu(image, bytes + at + 2, bytes[at + 1]);
        if (bytes[at] == AVR_MMCU_TAG_FREQUENCY && bytes[at + 1] == 4)
            image->cpu_hz = load_u32(bytes + at + 2);
    }
}

static void read_facts(FirmwareImage *image) {
    size_t names;
    if (elf_getshdrstrndx(image->elf, &names) != 0)
        return;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(image->elf, section));) {
        GElf_Shdr header;
        if (!gelf_getshdr(section, &header))
            continue;
        const char *name = elf_strptr(image->elf, names, header.sh_name);
        const Elf_Data *data = name ? elf_rawdata(section, NULL) : NULL;
        if (data && data->d_buf && strcmp(name, ".mmcu") == 0)
            read_tags(image, data->d_buf, data->d_size);
        if (data && data->d_buf && strcmp(name, ".note.gnu.avr.deviceinfo") == 0)
            read_device_note(image, data->d_buf, data->d_size);
    }
}

static const char *machine_name(unsigned machine) {
    switch (machine) {
    case EM_386:
    case EM_X86_64: return "a PC";
    case EM_ARM:
    case EM_AARCH64: return "an ARM";
    case EM_RISCV: return "a RISC-V";
    case EM_XTENSA: return "an Xtensa";
    default: return "another processor";
    }
}

static bool check_header(const GElf_Ehdr *header, size_t size, Error *error) {
    if (header->e_machine != EM_AVR)
        return fail(error,
                    "it is a program for %s, and only AVR firmware can be run; test a "
                    "driver for any other target with the library, libsegsim",
                    machine_name(header->e_machine));
    if (header->e_type != ET_EXEC)
        return fail(error, "it is an object file; give the linked program");
    uint64_t sections_end = header->e_shoff + (uint64_t)header->e_shnum * header->e_shentsize;
    return (header->e_ident[EI_CLASS] == ELFCLASS32 && sections_end <= size) || fail_damaged(error);
}

/* What goes into flash and EEPROM, and the MCU and clock if it states them. */
static bool read_elf(FirmwareImage *image, char *bytes, size_t size, Error *error) {
    GElf_Ehdr header;
    elf_version(EV_CURRENT);
    image->elf = elf_memory(bytes, size);
    if (!gelf_getehdr(image->elf, &header))
        return fail_damaged(error);
    if (!check_header(&header, size, error))
        return false;
    for (int i = 0; i < header.e_phnum; i++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(image->elf, i, &segment) || segment.p_offset + segment.p_filesz > size)
            return fail_damaged(error);
        /* The first values of variables lie in flash, at their physical address. */
        if (segment.p_type == PT_LOAD && segment.p_filesz &&
            !image_put(image, segment.p_paddr, bytes + segment.p_offset, segment.p_filesz, error))
            return false;
    }
    read_facts(image);
    return true;
}

/* Erased flash comes before a boot loader, and a NOP says nothing. */
static bool is_blank(uint32_t words) {
    return (uint16_t)words == 0 || (uint16_t)words == 0xFFFF;
}

/* Intel HEX does not say which processor it is for. But an AVR's registers hold nothing useful
 * after a reset, so its programs can begin in only a few ways: nearly all with the jump of the
 * reset vector, and some in assembly by setting a register or a port. */
static bool starts_as_avr_code(const FirmwareImage *image) {
    static const struct {
        uint16_t mask, bits;
    } openings[] = {
        {0xE000, 0xC000}, /* RJMP, RCALL */
        {0xFE0C, 0x940C}, /* JMP, CALL */
        {0xF000, 0xE000}, /* LDI */
        {0xFC00, 0x2400}, /* EOR, which is also CLR */
        {0xF000, 0xB000}, /* IN, OUT */
        {0xFC00, 0x9800}, /* CBI, SBI, SBIC, SBIS */
        {0xFE0F, 0x9000}, /* LDS */
        {0xFE0F, 0x9408}, /* CLI, SEI, SLEEP, WDR and their like */
    };
    uint32_t words = 0;
    for (size_t at = 0; at + 4 <= image->flash_size && is_blank(words); at += 2)
        words = load_u32(image->flash + at);
    bool is_pic18_goto = (words & 0xFF00FF00) == 0xF000EF00; /* which would pass for LDI */
    for (size_t i = 0; i < COUNT_OF(openings) && !is_pic18_goto; i++)
        if ((words & openings[i].mask) == openings[i].bits)
            return true;
    return is_blank(words);
}

bool image_load(FirmwareImage *image, const char *path, Error *error) {
    size_t size;
    char *bytes = file_map(path, &size); /* names are read from it during the run */
    if (!bytes)
        return fail(error, "cannot read: %s", strerror(errno));
    memset(image->flash, 0xFF, sizeof image->flash);
    memset(image->eeprom, 0xFF, sizeof image->eeprom);
    if (firmware_kind(path) == FIRMWARE_ELF
            ? !read_elf(image, bytes, size, error)
            : !hex_read((Span){bytes, bytes + size}, image_put, image, error))
        return false;
    if (!image->flash_size)
        return fail(error, "it holds no code");
    return image->elf || starts_as_avr_code(image) ||
           fail(error, "it does not start as an AVR program does, so it seems to be for another "
                       "processor, and only AVR firmware can be run; test a driver for any other "
                       "target with the library, libsegsim");
}
